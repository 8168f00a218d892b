check_PROGRAMS += tests/api/sources/test_resources
TESTS += tests/api/sources/test_resources
tests_api_sources_test_resources_SOURCES = \
	tests/api/sources/test_resources.c $(API_TEST_FILES) $(HEAP_FILES)
tests_api_sources_test_resources_CFLAGS = $(TEST_CFLAGS)
tests_api_sources_test_resources_LDFLAGS = $(WRAP_HEAP)
tests_api_sources_test_resources_LDADD = $(API_TEST_LIBS)

EXTRA_DIST += \
	tests/api/sources/__init__.py tests/api/sources/conftest.py tests/api/sources/pdf_sets.py \
	tests/api/sources/test_files.py tests/api/sources/test_set_warnings.py \
	tests/api/sources/test_values.py
