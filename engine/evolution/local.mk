libengine_la_SOURCES += \
	engine/evolution/batch.c engine/evolution/batch.h \
	engine/evolution/batch_load.c \
	engine/evolution/batch_output.c \
	engine/evolution/batch_verdict.c \
	engine/evolution/below_x_min.c engine/evolution/below_x_min.h \
	engine/evolution/cost.c \
	engine/evolution/evolve.c engine/evolution/evolve.h \
	engine/evolution/grid_matrix.c engine/evolution/grid_matrix.h \
	engine/evolution/leg_matrices.c engine/evolution/leg_matrices.h \
	engine/evolution/operator.c \
	engine/evolution/propagation.h \
	engine/evolution/propagator.c engine/evolution/propagator.h \
	engine/evolution/runge_kutta.c engine/evolution/runge_kutta.h \
	engine/evolution/series.c engine/evolution/series.h \
	engine/evolution/summary.c engine/evolution/summary.h \
	engine/evolution/warnings.c engine/evolution/warnings.h
include engine/evolution/checks/local.mk
