libapi_la_SOURCES += \
	api/routes/accuracy/assumed_grid.c api/routes/accuracy/assumed_grid.h \
	api/routes/accuracy/inner_grid.c api/routes/accuracy/inner_grid.h \
	api/routes/accuracy/likeness.c api/routes/accuracy/likeness.h \
	api/routes/accuracy/places.c api/routes/accuracy/places.h \
	api/routes/accuracy/polynomials.c api/routes/accuracy/polynomials.h
