libapi_la_SOURCES += \
	api/sources/fields.h \
	api/sources/source.c api/sources/source.h \
	api/sources/state.c api/sources/state.h \
	api/sources/values.c
