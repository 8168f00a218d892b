if HAVE_CHECK
check_PROGRAMS += tests/engine/accuracy/test_accuracy
TESTS += tests/engine/accuracy/test_accuracy
endif
tests_engine_accuracy_test_accuracy_SOURCES = $(TEST_MAIN) \
	tests/engine/accuracy/all.c tests/engine/accuracy/all.h \
	tests/engine/accuracy/estimates.c tests/engine/accuracy/large_x.c \
	tests/engine/accuracy/places.c \
	tests/engine/accuracy/trial.c tests/engine/accuracy/trial.h
tests_engine_accuracy_test_accuracy_CFLAGS = $(TEST_CFLAGS)
tests_engine_accuracy_test_accuracy_LDADD = libsupport.la $(CHECK_LIBS)

EXTRA_PROGRAMS += tests/engine/accuracy/sweep
tests_engine_accuracy_sweep_SOURCES = tests/engine/accuracy/sweep.c \
	tests/engine/accuracy/trial.c tests/engine/accuracy/trial.h
tests_engine_accuracy_sweep_LDADD = libsupport.la
CLEANFILES += tests/engine/accuracy/sweep
