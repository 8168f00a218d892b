noinst_LTLIBRARIES += libformats.la
libformats_la_SOURCES = \
	api/formats/base64.c api/formats/base64.h \
	api/formats/buffer.c api/formats/buffer.h \
	api/formats/gepard.c api/formats/gepard.h \
	api/formats/number.cc api/formats/number.h \
	api/formats/problem.c api/formats/problem.h \
	api/formats/query.h \
	api/formats/text.h \
	api/formats/warnings.c api/formats/warnings.h
include api/formats/measurements/local.mk
include api/formats/table/local.mk
# For number.cc. Programs are linked as C, and a library linked as C++ would not pass this on.
libformats_la_LIBADD = libengine.la $(YAML_LIBS) -lstdc++
libformats_la_LINK = $(LINK)
