libapi_la_SOURCES += \
	api/sources/catalogue.h api/sources/listing.h api/sources/source.h
