if HAVE_CHECK
check_PROGRAMS += tests/engine/two_loop/test_two_loop
TESTS += tests/engine/two_loop/test_two_loop
endif
tests_engine_two_loop_test_two_loop_SOURCES = $(TEST_MAIN) \
	tests/engine/two_loop/all.c tests/engine/two_loop/all.h \
	tests/engine/two_loop/digits.c tests/engine/two_loop/kernels.c \
	tests/engine/two_loop/matrices.c tests/engine/two_loop/moments.c \
	tests/engine/two_loop/trial.c tests/engine/two_loop/trial.h
tests_engine_two_loop_test_two_loop_CFLAGS = $(TEST_CFLAGS) \
	-DDATA_FOLDER='"$(abs_srcdir)/tests/engine/two_loop/"'
tests_engine_two_loop_test_two_loop_LDADD = libsupport.la $(CHECK_LIBS) $(JANSSON_LIBS)

EXTRA_DIST += tests/engine/two_loop/formulas.py tests/engine/two_loop/kernels.txt \
	tests/engine/two_loop/moments.json tests/engine/two_loop/tabulate.py

EXTRA_PROGRAMS += tests/engine/two_loop/sweep
tests_engine_two_loop_sweep_SOURCES = tests/engine/two_loop/sweep.c \
	tests/engine/two_loop/trial.c tests/engine/two_loop/trial.h
tests_engine_two_loop_sweep_LDADD = libsupport.la
CLEANFILES += tests/engine/two_loop/sweep
