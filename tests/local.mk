TEST_CFLAGS = $(AM_CFLAGS) $(CHECK_CFLAGS)
TEST_MAIN = tests/main.c tests/suite.h

if !HAVE_CHECK
check-local:
	@echo "The tests need Check: install the package 'check' and configure again." >&2; exit 1
endif

include tests/formats/local.mk
include tests/fuzz/local.mk
include tests/cli/local.mk
include tests/python/local.mk
include tests/server/local.mk
include tests/engine/local.mk
include tests/bench/local.mk
include tests/api/local.mk
include tests/docs/local.mk
include tests/install/local.mk
