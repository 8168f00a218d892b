# The program and the tests link the engine itself; libskew is the same code for installing.
noinst_LTLIBRARIES += libengine.la
libengine_la_SOURCES = engine/status.c
include engine/numeric/local.mk
include engine/support/local.mk
include engine/qcd/local.mk
include engine/grids/local.mk
include engine/models/local.mk
include engine/plans/local.mk
include engine/evolution/local.mk
include engine/structure/local.mk
include engine/form_factors/local.mk
include engine/observables/local.mk
include engine/inputs/local.mk
include engine/calls/local.mk
include engine/interface/local.mk
libengine_la_CFLAGS = $(AM_CFLAGS) -fopenmp-simd -ffp-contract=fast -fno-math-errno
libengine_la_LIBADD = $(BLAS_LIBS) $(YAML_LIBS) $(VECTOR_MATH_LIBS) -lm

lib_LTLIBRARIES += libskew.la
libskew_la_SOURCES =
libskew_la_LIBADD = libengine.la
libskew_la_LDFLAGS = -version-info 3:0:2 -export-symbols-regex '^skew_' -no-undefined
include_HEADERS = engine/skew.h engine/skew.f90
skewincludedir = $(includedir)/skew
skewinclude_HEADERS = \
	engine/skew/gpd.h \
	engine/skew/low_level.h \
	engine/skew/observables.h \
	engine/skew/session.h \
	engine/skew/status.h \
	engine/skew/structure.h
pkgconfig_DATA = engine/skew.pc
