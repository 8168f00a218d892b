libengine_la_SOURCES += \
	engine/models/band.c \
	engine/models/gegenbauer.c \
	engine/models/gk16.c \
	engine/models/jacobi.c engine/models/jacobi.h \
	engine/models/lhapdf/member.h engine/models/lhapdf/reader.c engine/models/lhapdf/slice.c \
	engine/models/lhapdf/scanner.c engine/models/lhapdf/scanner.h \
	engine/models/nodes.h \
	engine/models/part.c engine/models/part.h \
	engine/models/pdf.c \
	engine/models/pdf_matrix.c \
	engine/models/pdf_rows.c engine/models/pdf_rows.h \
	engine/models/powers.c engine/models/powers.h \
	engine/models/profile.c engine/models/profile.h \
	engine/models/sampling.c \
	engine/models/source.c engine/models/source.h \
	engine/models/spline.c engine/models/spline.h
