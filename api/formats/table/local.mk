libformats_la_SOURCES += \
	api/formats/table.h \
	api/formats/table/cells.c api/formats/table/cells.h \
	api/formats/table/decimal.c api/formats/table/decimal.h \
	api/formats/table/header.c api/formats/table/header.h \
	api/formats/table/json.c \
	api/formats/table/layout.c \
	api/formats/table/lines.c api/formats/table/lines.h \
	api/formats/table/reader.h \
	api/formats/table/rows.c \
	api/formats/table/span.c api/formats/table/span.h
