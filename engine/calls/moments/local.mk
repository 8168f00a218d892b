libengine_la_SOURCES += \
	engine/calls/moments/call.h \
	engine/calls/moments/initial.c engine/calls/moments/initial.h \
	engine/calls/moments/moments.c engine/calls/moments/moments.h
