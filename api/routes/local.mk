libapi_la_SOURCES += \
	api/routes/accuracy.c api/routes/accuracy.h \
	api/routes/band.c api/routes/band.h \
	api/routes/convention.c api/routes/convention.h \
	api/routes/evolve.c api/routes/evolve.h \
	api/routes/evolver.c api/routes/evolver.h \
	api/routes/grid.c api/routes/grid.h \
	api/routes/heading.c api/routes/heading.h \
	api/routes/input.c api/routes/input.h \
	api/routes/job.c api/routes/job.h \
	api/routes/operator.c api/routes/operator.h \
	api/routes/outcome.c api/routes/outcome.h \
	api/routes/results.c api/routes/results.h \
	api/routes/sources.c api/routes/sources.h \
	api/routes/writer.c api/routes/writer.h
include api/routes/accuracy/local.mk
include api/routes/form_factors/local.mk
