MEASUREMENT_CHECK = tests/fuzz/measurements/check.c tests/fuzz/measurements/check.h \
	tests/fuzz/answer.c tests/fuzz/fuzz.h

EXTRA_PROGRAMS += tests/fuzz/measurements/database
CLEANFILES += tests/fuzz/measurements/database
tests_fuzz_measurements_database_SOURCES = tests/fuzz/measurements/database.c $(MEASUREMENT_CHECK)
tests_fuzz_measurements_database_LDADD = libformats.la $(JANSSON_LIBS)

EXTRA_PROGRAMS += tests/fuzz/measurements/gepard
CLEANFILES += tests/fuzz/measurements/gepard
tests_fuzz_measurements_gepard_SOURCES = tests/fuzz/measurements/gepard.c $(MEASUREMENT_CHECK)
tests_fuzz_measurements_gepard_LDADD = libformats.la $(JANSSON_LIBS)

EXTRA_PROGRAMS += tests/fuzz/measurements/plain
CLEANFILES += tests/fuzz/measurements/plain
tests_fuzz_measurements_plain_SOURCES = tests/fuzz/measurements/plain.c $(MEASUREMENT_CHECK)
tests_fuzz_measurements_plain_LDADD = libformats.la $(JANSSON_LIBS)
