if HAVE_CHECK
check_PROGRAMS += tests/engine/form_factors/test_rows
TESTS += tests/engine/form_factors/test_rows
endif
tests_engine_form_factors_test_rows_SOURCES = $(TEST_MAIN) tests/engine/form_factors/test_rows.c
tests_engine_form_factors_test_rows_CFLAGS = $(TEST_CFLAGS)
tests_engine_form_factors_test_rows_LDADD = libsupport.la $(CHECK_LIBS)

FORM_FACTOR_REFERENCE = tests/engine/form_factors/reference.c tests/engine/form_factors/reference.h
EXTRA_PROGRAMS += tests/engine/form_factors/sweep
CLEANFILES += tests/engine/form_factors/sweep
tests_engine_form_factors_sweep_SOURCES = tests/engine/form_factors/sweep.c $(FORM_FACTOR_REFERENCE)
tests_engine_form_factors_sweep_LDADD = libsupport.la
