libengine_la_SOURCES += \
	engine/grids/grid.c engine/grids/grid.h \
	engine/grids/interpolation.c engine/grids/interpolation.h \
	engine/grids/log_grid.c engine/grids/log_grid.h \
	engine/grids/mesh.c engine/grids/mesh.h \
	engine/grids/mesh_choice.c engine/grids/mesh_choice.h \
	engine/grids/own_grid.c \
	engine/grids/own_stencil.c engine/grids/own_stencil.h
