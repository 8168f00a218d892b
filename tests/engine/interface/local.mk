if HAVE_CHECK
check_PROGRAMS += tests/engine/interface/test_interface
TESTS += tests/engine/interface/test_interface
endif

tests_engine_interface_test_interface_SOURCES = $(TEST_MAIN) tests/engine/interface/test_interface.c
tests_engine_interface_test_interface_CFLAGS = $(TEST_CFLAGS)
tests_engine_interface_test_interface_LDADD = libsupport.la $(CHECK_LIBS)
