noinst_LTLIBRARIES += libapi.la
libapi_la_SOURCES = \
	api/api.h \
	api/service.c
include api/read/local.mk
include api/routes/local.mk
libapi_la_LIBADD = libformats.la $(JANSSON_LIBS)
