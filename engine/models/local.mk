libengine_la_SOURCES += \
	engine/models/band.c \
	engine/models/gk16.c engine/models/gk16.h \
	engine/models/jacobi.c engine/models/jacobi.h \
	engine/models/nodes.h \
	engine/models/part.c engine/models/part.h \
	engine/models/pdf_matrix.c \
	engine/models/pdf_rows.c engine/models/pdf_rows.h \
	engine/models/powers.c engine/models/powers.h \
	engine/models/profile.c engine/models/profile.h \
	engine/models/source.c engine/models/source.h \
	engine/models/spline.c engine/models/spline.h
include engine/models/lhapdf/local.mk
include engine/models/parts/local.mk
