noinst_LTLIBRARIES += libapi.la
libapi_la_SOURCES = \
	api/api.h api/arena.c api/arena.h api/cache.c api/cache.h api/document.c api/document.h \
	api/evolver.c api/evolver.h api/field.c api/field.h api/job.c api/job.h \
	api/read_evolution.c api/read_gpd.c api/read_grid.c api/read_model.c api/request.c \
	api/request.h api/route_evolve.c api/route_operator.c api/writer.c api/writer.h
libapi_la_LIBADD = libformats.la libengine.la $(JANSSON_LIBS)
