libengine_la_SOURCES += \
	engine/observables/kinematics.c engine/observables/kinematics.h \
	engine/observables/names.c engine/observables/names.h
