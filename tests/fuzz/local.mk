# Built by scripts/fuzz.sh, which configures with clang.
FUZZERS = tests/fuzz/base64 tests/fuzz/text tests/fuzz/table tests/fuzz/request
EXTRA_PROGRAMS += $(FUZZERS)
CLEANFILES += $(FUZZERS)
EXTRA_DIST += tests/fuzz/seeds tests/fuzz/request.dict tests/fuzz/table.dict

tests_fuzz_base64_SOURCES = tests/fuzz/base64.c tests/fuzz/fuzz.h
tests_fuzz_base64_LDADD = libformats.la
tests_fuzz_text_SOURCES = tests/fuzz/text.c tests/fuzz/fuzz.h
tests_fuzz_text_LDADD = libformats.la
tests_fuzz_table_SOURCES = tests/fuzz/table.c tests/fuzz/answer.c tests/fuzz/fuzz.h
tests_fuzz_table_LDADD = libformats.la $(JANSSON_LIBS)
tests_fuzz_request_SOURCES = \
	tests/fuzz/request.c tests/fuzz/answer.c tests/fuzz/mutate_numbers.c tests/fuzz/fuzz.h
tests_fuzz_request_LDADD = libapi.la $(JANSSON_LIBS) $(BLAS_LIBS) -lm
include tests/fuzz/lhapdf/local.mk
include tests/fuzz/measurements/local.mk
