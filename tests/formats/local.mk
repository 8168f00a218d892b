check_PROGRAMS += tests/formats/formats
TESTS += tests/formats/formats
tests_formats_formats_SOURCES = $(TEST_MAIN) \
	tests/formats/all.c tests/formats/all.h \
	tests/formats/base64.c \
	tests/formats/table_answers.c tests/formats/table_answers.h \
	tests/formats/table_forms.c \
	tests/formats/table_kinematics.c \
	tests/formats/table_meanings.c \
	tests/formats/table_refusals.c \
	tests/formats/text.c
tests_formats_formats_CFLAGS = $(TEST_CFLAGS)
tests_formats_formats_LDADD = libformats.la $(CHECK_LIBS) $(BLAS_LIBS)
