libapi_la_SOURCES += \
	api/routes/form_factors/data_set.h \
	api/routes/form_factors/doubts.c api/routes/form_factors/doubts.h \
	api/routes/form_factors/parts.c api/routes/form_factors/parts.h \
	api/routes/form_factors/plans.c api/routes/form_factors/plans.h \
	api/routes/form_factors/points.c api/routes/form_factors/points.h \
	api/routes/form_factors/read.c api/routes/form_factors/read.h \
	api/routes/form_factors/route.c api/routes/form_factors/route.h \
	api/routes/form_factors/values.c api/routes/form_factors/values.h
