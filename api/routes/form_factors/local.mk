libapi_la_SOURCES += \
	api/routes/form_factors/points.c api/routes/form_factors/points.h \
	api/routes/form_factors/route.c
