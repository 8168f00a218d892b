if HAVE_CHECK
check_PROGRAMS += tests/engine/interface/test_interface
TESTS += tests/engine/interface/test_interface
check_PROGRAMS += tests/engine/interface/test_observables
TESTS += tests/engine/interface/test_observables
endif

tests_engine_interface_test_interface_SOURCES = $(TEST_MAIN) tests/engine/interface/test_interface.c
tests_engine_interface_test_interface_CFLAGS = $(TEST_CFLAGS)
tests_engine_interface_test_interface_LDADD = libsupport.la $(CHECK_LIBS)

tests_engine_interface_test_observables_SOURCES = \
	$(TEST_MAIN) tests/engine/interface/test_observables.c
tests_engine_interface_test_observables_CFLAGS = $(TEST_CFLAGS)
tests_engine_interface_test_observables_LDADD = libsupport.la $(CHECK_LIBS)
