libengine_la_SOURCES += \
	engine/calls/evolve/assumed_grid.c engine/calls/evolve/assumed_grid.h \
	engine/calls/evolve/call.c engine/calls/evolve/call.h \
	engine/calls/evolve/densities.c engine/calls/evolve/densities.h \
	engine/calls/evolve/evolve.c engine/calls/evolve/evolve.h \
	engine/calls/evolve/evolver.c engine/calls/evolve/evolver.h \
	engine/calls/evolve/gegenbauer_check.c engine/calls/evolve/gegenbauer_check.h \
	engine/calls/evolve/heavy_quarks.c engine/calls/evolve/heavy_quarks.h \
	engine/calls/evolve/inner_grid.c engine/calls/evolve/inner_grid.h \
	engine/calls/evolve/integrals.c engine/calls/evolve/integrals.h \
	engine/calls/evolve/log_grid_guess.c engine/calls/evolve/log_grid_guess.h \
	engine/calls/evolve/sampling.c engine/calls/evolve/sampling.h \
	engine/calls/evolve/worst_findings.c engine/calls/evolve/worst_findings.h
