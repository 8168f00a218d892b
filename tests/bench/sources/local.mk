EXTRA_PROGRAMS += tests/bench/sources/sources
CLEANFILES += tests/bench/sources/sources
tests_bench_sources_sources_SOURCES = \
	tests/bench/sources/sources.c tests/bench/timing.c tests/bench/timing.h
tests_bench_sources_sources_LDADD = libapi.la $(JANSSON_LIBS) $(BLAS_LIBS) -lm
