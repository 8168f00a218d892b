libengine_la_SOURCES += \
	engine/form_factors/adjoint.c engine/form_factors/adjoint.h \
	engine/form_factors/beta_mesh.c engine/form_factors/beta_mesh.h \
	engine/form_factors/carriers.h \
	engine/form_factors/cost.c \
	engine/form_factors/evaluate.c \
	engine/form_factors/fold.c engine/form_factors/fold.h \
	engine/form_factors/folder.c engine/form_factors/folder.h \
	engine/form_factors/kernels.c engine/form_factors/kernels.h \
	engine/form_factors/lanes.h \
	engine/form_factors/master.c engine/form_factors/master.h \
	engine/form_factors/plan.c engine/form_factors/plan.h \
	engine/form_factors/planner.c \
	engine/form_factors/points.c engine/form_factors/points.h \
	engine/form_factors/rows.c \
	engine/form_factors/smoother.c engine/form_factors/smoother.h \
	engine/form_factors/stretched.c engine/form_factors/stretched.h \
	engine/form_factors/sweep.c engine/form_factors/sweep.h
