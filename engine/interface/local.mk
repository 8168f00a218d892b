libengine_la_SOURCES += \
	engine/interface/data.c engine/interface/data.h \
	engine/interface/evolve.c engine/interface/evolve.h \
	engine/interface/form_factors.c \
	engine/interface/gpd.c engine/interface/gpd.h \
	engine/interface/nucleon.c \
	engine/interface/observables.c \
	engine/interface/parts.c \
	engine/interface/session.c engine/interface/session.h \
	engine/interface/settings.c \
	engine/interface/structure.c
