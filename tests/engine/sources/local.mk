DIRECT_FILES = tests/engine/sources/direct.c tests/engine/sources/direct.h

if HAVE_CHECK
check_PROGRAMS += tests/engine/sources/test_sources
TESTS += tests/engine/sources/test_sources
endif
tests_engine_sources_test_sources_SOURCES = $(TEST_MAIN) $(DIRECT_FILES) \
	tests/engine/sources/all.c tests/engine/sources/all.h tests/engine/sources/band.c \
	tests/engine/sources/gegenbauer.c tests/engine/sources/gk16.c tests/engine/sources/lhapdf.c \
	tests/engine/sources/pdf.c tests/engine/sources/powers.c
tests_engine_sources_test_sources_CFLAGS = $(TEST_CFLAGS)
tests_engine_sources_test_sources_LDADD = libsupport.la $(CHECK_LIBS)
