libengine_la_SOURCES += \
	engine/grids/continued.h \
	engine/grids/coverage.c engine/grids/coverage.h \
	engine/grids/difference.c engine/grids/difference.h \
	engine/grids/grid.c engine/grids/grid.h \
	engine/grids/interpolation.c engine/grids/interpolation.h \
	engine/grids/interpolation_error.c engine/grids/interpolation_error.h \
	engine/grids/log_grid.c engine/grids/log_grid.h \
	engine/grids/mesh.c engine/grids/mesh.h \
	engine/grids/mesh_choice.c engine/grids/mesh_choice.h \
	engine/grids/mesh_stencil.c \
	engine/grids/newton.c engine/grids/newton.h \
	engine/grids/node_window.c engine/grids/node_window.h \
	engine/grids/own_grid.c \
	engine/grids/prediction.c engine/grids/prediction.h \
	engine/grids/spread.c engine/grids/spread.h
