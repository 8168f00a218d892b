libengine_la_SOURCES += \
	engine/calls/session.c engine/calls/session.h \
	engine/calls/settings.c engine/calls/settings.h
include engine/calls/evolve/local.mk
include engine/calls/form_factors/local.mk
include engine/calls/moments/local.mk
include engine/calls/observables/local.mk
