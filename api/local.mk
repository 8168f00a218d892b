noinst_LTLIBRARIES += libapi.la
libapi_la_SOURCES = \
	api/api.h \
	api/arena.c api/arena.h \
	api/cache.c api/cache.h \
	api/service.c \
	api/warnings.c api/warnings.h
include api/sources/local.mk
include api/read/local.mk
include api/routes/local.mk
libapi_la_LIBADD = libformats.la libengine.la $(JANSSON_LIBS) $(YAML_LIBS)
