EXTRA_PROGRAMS += tests/bench/engine
tests_bench_engine_SOURCES = tests/bench/engine.c tests/bench/timing.c tests/bench/timing.h
tests_bench_engine_LDADD = libsupport.la
CLEANFILES += tests/bench/engine
EXTRA_DIST += tests/bench/report.py tests/bench/over_http.py tests/bench/plot.py \
	tests/bench/estimates.py tests/bench/mesons.py \
	tests/bench/fitting.py tests/bench/in_process.py tests/bench/structure.py
include tests/bench/sources/local.mk

EXTRA_PROGRAMS += tests/bench/estimates
CLEANFILES += tests/bench/estimates
tests_bench_estimates_SOURCES = tests/bench/estimates.c
tests_bench_estimates_LDADD = libapi.la $(JANSSON_LIBS) $(BLAS_LIBS) -lm
