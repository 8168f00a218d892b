libapi_la_SOURCES += \
	api/routes/observables/input.c api/routes/observables/input.h \
	api/routes/observables/points.c api/routes/observables/points.h \
	api/routes/observables/route.c
