# libskew
