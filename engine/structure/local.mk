libengine_la_SOURCES += \
	engine/structure/density.c engine/structure/density.h \
	engine/structure/integral_rows.c engine/structure/integral_rows.h \
	engine/structure/integrals.c engine/structure/integrals.h
