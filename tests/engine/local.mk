check_LTLIBRARIES = libsupport.la
libsupport_la_SOURCES = tests/engine/support.c tests/engine/support.h
libsupport_la_LIBADD = libengine.la

if HAVE_CHECK
check_PROGRAMS += tests/engine/test_engine
TESTS += tests/engine/test_engine
endif
tests_engine_test_engine_SOURCES = $(TEST_MAIN) tests/engine/all.c tests/engine/all.h \
	tests/engine/calls.c tests/engine/coupling.c tests/engine/digits.c tests/engine/flavors.c \
	tests/engine/grids.c tests/engine/models.c tests/engine/moments.c tests/engine/properties.c \
	tests/engine/next_order.c tests/engine/products.c tests/engine/simpson.c tests/engine/warnings.c
tests_engine_test_engine_CFLAGS = $(TEST_CFLAGS)
tests_engine_test_engine_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc
tests_engine_test_engine_LDADD = libsupport.la $(CHECK_LIBS)
include tests/engine/two_loop/local.mk
include tests/engine/accuracy/local.mk
include tests/engine/sources/local.mk
include tests/engine/form_factors/local.mk
include tests/engine/interface/local.mk
