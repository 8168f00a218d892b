libengine_la_SOURCES += \
	engine/plans/discretisation.h \
	engine/plans/flavor_matrix.c engine/plans/flavor_matrix.h \
	engine/plans/inspector.c engine/plans/inspector.h \
	engine/plans/plan.c engine/plans/plan.h \
	engine/plans/sampler.c \
	engine/plans/simpson.c \
	engine/plans/spectral.c
