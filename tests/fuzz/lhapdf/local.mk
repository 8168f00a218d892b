EXTRA_PROGRAMS += tests/fuzz/lhapdf/info tests/fuzz/lhapdf/member
CLEANFILES += tests/fuzz/lhapdf/info tests/fuzz/lhapdf/member

tests_fuzz_lhapdf_info_SOURCES = tests/fuzz/lhapdf/info.c tests/fuzz/fuzz.h
tests_fuzz_lhapdf_info_LDADD = libapi.la $(JANSSON_LIBS)
tests_fuzz_lhapdf_member_SOURCES = tests/fuzz/lhapdf/member.c tests/fuzz/fuzz.h
tests_fuzz_lhapdf_member_LDADD = libengine.la
