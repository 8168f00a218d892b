noinst_LTLIBRARIES += libformats.la
libformats_la_SOURCES = \
	api/formats/base64.c api/formats/base64.h \
	api/formats/buffer.c api/formats/buffer.h \
	api/formats/number.cc api/formats/number.h \
	api/formats/problem.c api/formats/problem.h \
	api/formats/table.h \
	api/formats/table/decimal.c api/formats/table/decimal.h \
	api/formats/table/header.c api/formats/table/header.h \
	api/formats/table/json.c \
	api/formats/table/layout.c \
	api/formats/table/lines.c api/formats/table/lines.h \
	api/formats/table/reader.h \
	api/formats/table/rows.c \
	api/formats/text.c api/formats/text.h
# For number.cc. Programs are linked as C, and a library linked as C++ would not pass this on.
libformats_la_LIBADD = -lstdc++
libformats_la_LINK = $(LINK)
