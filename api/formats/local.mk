noinst_LTLIBRARIES += libformats.la
libformats_la_SOURCES = \
	api/formats/buffer.c api/formats/buffer.h \
	api/formats/number.cc api/formats/number.h \
	api/formats/problem.c api/formats/problem.h
