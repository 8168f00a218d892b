libapi_la_SOURCES += \
	api/routes/band.c api/routes/band.h \
	api/routes/convention.c api/routes/convention.h \
	api/routes/evolve.c \
	api/routes/gk16_models.c \
	api/routes/grid.c \
	api/routes/heading.c api/routes/heading.h \
	api/routes/integrals.c api/routes/integrals.h \
	api/routes/job.h \
	api/routes/moments.c \
	api/routes/operator.c \
	api/routes/results.c api/routes/results.h \
	api/routes/settings.c api/routes/settings.h \
	api/routes/sources.c \
	api/routes/table.c \
	api/routes/writer.c api/routes/writer.h
include api/routes/form_factors/local.mk
include api/routes/observables/local.mk
