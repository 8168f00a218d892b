noinst_LTLIBRARIES += libapi.la
libapi_la_SOURCES = api/api.h
libapi_la_LIBADD = libformats.la $(JANSSON_LIBS)
