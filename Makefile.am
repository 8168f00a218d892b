ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir) -D_GNU_SOURCE $(BLAS_CFLAGS) $(JANSSON_CFLAGS) $(YAML_CFLAGS) $(HTTP_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
AM_CXXFLAGS = -std=c++17 -fno-exceptions $(WARNINGS)

bin_PROGRAMS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
check_PROGRAMS =
EXTRA_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
TESTS =
EXTRA_DIST = README.md NEWS CITATION.cff dev docs scripts

include engine/local.mk
include api/local.mk
include api/formats/local.mk
include api/python/local.mk
include api/examples/local.mk
include server/local.mk
include server/cli/local.mk
include deploy/local.mk
include tests/local.mk
