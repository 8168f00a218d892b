EXTRA_DIST += tests/conftest.py tests/server/failing_malloc.c tests/server/soak.py \
	tests/server/test_access.py tests/server/test_allocation.py tests/server/test_balancer.py \
	tests/server/test_clients.py tests/server/test_deploy.py tests/server/test_http.py \
	tests/server/test_limits.py tests/server/test_memory.py tests/server/test_overload.py \
	tests/server/test_settings.py tests/server/test_shutdown.py tests/server/test_telemetry.py \
	tests/server/test_blas.py tests/server/test_routes.py tests/server/test_ulimit.py \
	tests/server/wire.py

if HAVE_CHECK
check_PROGRAMS += tests/server/test_sizing
TESTS += tests/server/test_sizing
tests_server_test_sizing_SOURCES = tests/server/test_sizing.c $(TEST_MAIN)
tests_server_test_sizing_CFLAGS = $(TEST_CFLAGS)
tests_server_test_sizing_LDADD = libserver.la $(CHECK_LIBS) $(BLAS_LIBS)
endif
