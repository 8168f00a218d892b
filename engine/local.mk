# The program and the tests link the engine itself; libskew is the same code for installing.
noinst_LTLIBRARIES += libengine.la
libengine_la_SOURCES = \
	engine/block.c engine/block.h engine/components.c engine/cost.c engine/coupling.c \
	engine/coupling.h engine/discretisation.h engine/evolve.c engine/fused.c engine/grid.c \
	engine/grid.h engine/inspection.c engine/inspection.h engine/interpolation.c \
	engine/interpolation.h engine/kernels.c engine/kernels.h engine/log_grid.c \
	engine/log_grid.h engine/map.c engine/map.h engine/mesh.c engine/mesh.h engine/model.c \
	engine/numeric.h engine/operator.c engine/operator.h engine/own_grid.c engine/own_stencil.c engine/own_stencil.h engine/pass.c \
	engine/pass.h engine/plan.c engine/plan.h engine/polynomial.c engine/polynomial.h \
	engine/propagator.c engine/propagator.h engine/sampler.c engine/simpson.c engine/spectral.c \
	engine/splitting.c engine/splitting.h engine/status.c engine/summary.c engine/summary.h \
	engine/vector.c engine/vector.h engine/workspace.c engine/workspace.h
libengine_la_CFLAGS = $(AM_CFLAGS) -fopenmp-simd -ffp-contract=fast -fno-math-errno
libengine_la_LIBADD = $(BLAS_LIBS) $(VECTOR_MATH_LIBS) -lm

lib_LTLIBRARIES += libskew.la
libskew_la_SOURCES =
libskew_la_LIBADD = libengine.la
libskew_la_LDFLAGS = -version-info 1:0:0 -export-symbols-regex '^skew_' -no-undefined
include_HEADERS = engine/skew.h
pkgconfig_DATA = engine/skew.pc
