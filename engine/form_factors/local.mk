libengine_la_SOURCES += \
	engine/form_factors/adjoint.c engine/form_factors/adjoint.h \
	engine/form_factors/beta_mesh.c engine/form_factors/beta_mesh.h \
	engine/form_factors/cost.c engine/form_factors/cost.h \
	engine/form_factors/evaluate.c engine/form_factors/evaluate.h \
	engine/form_factors/evolve_rows.c engine/form_factors/evolve_rows.h \
	engine/form_factors/flavor_channels.c engine/form_factors/flavor_channels.h \
	engine/form_factors/fold.c engine/form_factors/fold.h \
	engine/form_factors/fold_plan.c engine/form_factors/fold_plan.h \
	engine/form_factors/kernels.c engine/form_factors/kernels.h \
	engine/form_factors/lanes.h \
	engine/form_factors/on_beta.c engine/form_factors/on_beta.h \
	engine/form_factors/plan.h \
	engine/form_factors/planner.c engine/form_factors/planner.h \
	engine/form_factors/points.c engine/form_factors/points.h \
	engine/form_factors/process.c engine/form_factors/process.h \
	engine/form_factors/profile_nodes.c engine/form_factors/profile_nodes.h \
	engine/form_factors/row_at_xi.c engine/form_factors/row_at_xi.h \
	engine/form_factors/rows.c engine/form_factors/rows.h \
	engine/form_factors/scale_interval.c engine/form_factors/scale_interval.h \
	engine/form_factors/shapes.c engine/form_factors/shapes.h \
	engine/form_factors/smoother.c engine/form_factors/smoother.h \
	engine/form_factors/steepness.c engine/form_factors/steepness.h \
	engine/form_factors/z_mesh.c engine/form_factors/z_mesh.h
include engine/form_factors/processes/local.mk
