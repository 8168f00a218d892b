libapi_la_SOURCES += \
	api/sources/catalogue.c api/sources/catalogue.h \
	api/sources/fields.h \
	api/sources/findings.c api/sources/findings.h \
	api/sources/info.c api/sources/info.h \
	api/sources/listing.c api/sources/listing.h \
	api/sources/member.c api/sources/member.h \
	api/sources/qcd.c api/sources/qcd.h \
	api/sources/sampler.c api/sources/sampler.h \
	api/sources/selection.c api/sources/selection.h \
	api/sources/set.c api/sources/set.h \
	api/sources/source.c api/sources/source.h \
	api/sources/state.c api/sources/state.h \
	api/sources/values.c
