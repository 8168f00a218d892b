libengine_la_SOURCES += \
	engine/models/lhapdf/member.h \
	engine/models/lhapdf/reader.c \
	engine/models/lhapdf/scanner.c engine/models/lhapdf/scanner.h \
	engine/models/lhapdf/slice.c
