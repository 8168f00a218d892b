libapi_la_SOURCES += \
	api/read/array.c api/read/array.h \
	api/read/bulk.c api/read/bulk.h \
	api/read/document.c api/read/document.h \
	api/read/evolution.h \
	api/read/field.c api/read/field.h \
	api/read/gpd.c api/read/gpd.h \
	api/read/grid.c api/read/grid.h \
	api/read/model.c api/read/model.h \
	api/read/names.c api/read/names.h \
	api/read/nucleon.c api/read/nucleon.h \
	api/read/read.c api/read/read.h \
	api/read/request.c api/read/request.h \
	api/read/settings.c api/read/settings.h \
	api/read/source.c api/read/source.h \
	api/read/values.c api/read/values.h
