libengine_la_SOURCES += \
	engine/calls/observables/call.h \
	engine/calls/observables/channels.c engine/calls/observables/channels.h \
	engine/calls/observables/observables.c engine/calls/observables/observables.h \
	engine/calls/observables/prepared.c engine/calls/observables/prepared.h \
	engine/calls/observables/warnings.c engine/calls/observables/warnings.h
