libformats_la_SOURCES += \
	api/formats/table.h \
	api/formats/table/blocks.c \
	api/formats/table/cells.c api/formats/table/cells.h \
	api/formats/table/choice.c \
	api/formats/table/columns.c api/formats/table/columns.h \
	api/formats/table/convention.c \
	api/formats/table/decimal.c api/formats/table/decimal.h \
	api/formats/table/extend.c \
	api/formats/table/formulas.c api/formats/table/formulas.h \
	api/formats/table/gepard.c \
	api/formats/table/groups.c \
	api/formats/table/header.c api/formats/table/header.h \
	api/formats/table/hints.c \
	api/formats/table/json.c \
	api/formats/table/kinematics.c \
	api/formats/table/layout.c \
	api/formats/table/lines.c api/formats/table/lines.h \
	api/formats/table/messages.c api/formats/table/messages.h \
	api/formats/table/names.c api/formats/table/names.h \
	api/formats/table/options.c \
	api/formats/table/parity.c \
	api/formats/table/read.c \
	api/formats/table/reader.h \
	api/formats/table/row_cells.c api/formats/table/row_cells.h \
	api/formats/table/rows.c \
	api/formats/table/span.c api/formats/table/span.h \
	api/formats/table/spelling.c api/formats/table/spelling.h \
	api/formats/table/statements.c \
	api/formats/table/store.c \
	api/formats/table/value.c api/formats/table/value.h
