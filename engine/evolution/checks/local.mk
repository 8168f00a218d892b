libengine_la_SOURCES += \
	engine/evolution/checks/findings.c engine/evolution/checks/findings.h \
	engine/evolution/checks/pointwise.c engine/evolution/checks/pointwise.h \
	engine/evolution/checks/resolution.c engine/evolution/checks/resolution.h \
	engine/evolution/checks/roughness.c engine/evolution/checks/roughness.h \
	engine/evolution/checks/spikes.c engine/evolution/checks/spikes.h
