FORM_FACTOR_TESTS = tests/engine/form_factors/test_mesons \
	tests/engine/form_factors/test_plans tests/engine/form_factors/test_rows
FORM_FACTOR_REFERENCE = tests/engine/form_factors/reference.c tests/engine/form_factors/reference.h
if HAVE_CHECK
check_PROGRAMS += $(FORM_FACTOR_TESTS)
TESTS += $(FORM_FACTOR_TESTS)
endif

EXTRA_DIST += tests/engine/form_factors/meson_rows.txt
tests_engine_form_factors_test_mesons_SOURCES = $(TEST_MAIN) tests/engine/form_factors/test_mesons.c
tests_engine_form_factors_test_mesons_CFLAGS = $(TEST_CFLAGS) \
	-DMESON_ROWS='"$(abs_srcdir)/tests/engine/form_factors/meson_rows.txt"'
tests_engine_form_factors_test_mesons_LDADD = libsupport.la $(CHECK_LIBS)

tests_engine_form_factors_test_plans_SOURCES = \
	$(TEST_MAIN) tests/engine/form_factors/test_plans.c $(FORM_FACTOR_REFERENCE)
tests_engine_form_factors_test_plans_CFLAGS = $(TEST_CFLAGS)
tests_engine_form_factors_test_plans_LDADD = libsupport.la $(CHECK_LIBS)

tests_engine_form_factors_test_rows_SOURCES = $(TEST_MAIN) tests/engine/form_factors/test_rows.c
tests_engine_form_factors_test_rows_CFLAGS = $(TEST_CFLAGS)
tests_engine_form_factors_test_rows_LDADD = libsupport.la $(CHECK_LIBS)

EXTRA_PROGRAMS += tests/engine/form_factors/sweep
CLEANFILES += tests/engine/form_factors/sweep
tests_engine_form_factors_sweep_SOURCES = tests/engine/form_factors/sweep.c $(FORM_FACTOR_REFERENCE)
tests_engine_form_factors_sweep_LDADD = libsupport.la
