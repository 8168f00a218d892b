API_TESTS = tests/api/test_allocation tests/api/test_cache tests/api/test_memory \
	tests/api/test_threads
check_PROGRAMS += $(API_TESTS)
TESTS += $(API_TESTS)

API_TEST_FILES = $(TEST_MAIN) tests/api/requests.c tests/api/requests.h
API_TEST_LIBS = libapi.la $(CHECK_LIBS) $(JANSSON_LIBS) $(BLAS_LIBS) -lm
HEAP_FILES = tests/api/heap.c tests/api/heap.h
WRAP_HEAP = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free

tests_api_test_allocation_SOURCES = tests/api/test_allocation.c $(API_TEST_FILES) $(HEAP_FILES)
tests_api_test_allocation_CFLAGS = $(TEST_CFLAGS)
tests_api_test_allocation_LDFLAGS = $(WRAP_HEAP)
tests_api_test_allocation_LDADD = $(API_TEST_LIBS)

tests_api_test_cache_SOURCES = tests/api/test_cache.c $(TEST_MAIN)
tests_api_test_cache_CFLAGS = $(TEST_CFLAGS)
tests_api_test_cache_LDADD = $(API_TEST_LIBS)

tests_api_test_memory_SOURCES = tests/api/test_memory.c $(API_TEST_FILES) $(HEAP_FILES)
tests_api_test_memory_CFLAGS = $(TEST_CFLAGS)
tests_api_test_memory_LDFLAGS = $(WRAP_HEAP)
tests_api_test_memory_LDADD = $(API_TEST_LIBS)

tests_api_test_threads_SOURCES = tests/api/test_threads.c $(API_TEST_FILES)
tests_api_test_threads_CFLAGS = $(TEST_CFLAGS)
tests_api_test_threads_LDADD = $(API_TEST_LIBS)

EXTRA_DIST += \
	tests/api/test_d_term_on_tables.py tests/api/test_next_order.py \
	tests/api/__init__.py tests/api/conftest.py tests/api/description.py tests/api/gpds.py \
	tests/api/reference tests/api/test_above_xi.py tests/api/test_heavy_quarks.py \
	tests/api/test_batches.py tests/api/test_caching.py \
	tests/api/test_description.py tests/api/test_limits.py tests/api/test_odd_input.py \
	tests/api/test_operator.py tests/api/test_reference.py tests/api/test_refusals.py \
	tests/api/test_convention.py tests/api/test_models.py tests/api/test_numbers.py \
	tests/api/test_order.py tests/api/test_sources.py tests/api/test_warnings.py tests/api/wire.py
include tests/api/accuracy/local.mk
include tests/api/structure/local.mk
include tests/api/sources/local.mk
include tests/api/form_factors/local.mk
include tests/api/observables/local.mk
include tests/api/measurements/local.mk
