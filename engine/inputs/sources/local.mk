libengine_la_SOURCES += \
	engine/inputs/sources/gk16.c \
	engine/inputs/sources/lhapdf.c
