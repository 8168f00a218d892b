libapi_la_SOURCES += \
	api/read/document.c api/read/document.h \
	api/read/evolution.c \
	api/read/field.c api/read/field.h \
	api/read/gpd.c \
	api/read/grid.c \
	api/read/model.c \
	api/read/request.c api/read/request.h
