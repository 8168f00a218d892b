libengine_la_SOURCES += \
	engine/plans/discretisation.h \
	engine/plans/flavor_matrix.c engine/plans/flavor_matrix.h \
	engine/plans/inspection.h \
	engine/plans/inspector.c engine/plans/inspector.h \
	engine/plans/plan.h \
	engine/plans/planner.c engine/plans/planner.h \
	engine/plans/pole_rows.c engine/plans/pole_rows.h \
	engine/plans/quadrature.c engine/plans/quadrature.h \
	engine/plans/sampler.c engine/plans/sampler.h \
	engine/plans/simpson.c \
	engine/plans/spectral.c \
	engine/plans/two_loop_matrix.c engine/plans/two_loop_matrix.h
include engine/plans/compton/local.mk
include engine/plans/two_loop/local.mk
