EXTRA_DIST += \
	tests/docs/test_manual.py api/examples/batch.json api/examples/evolve.c \
	api/examples/flavors.json api/examples/operator.json api/examples/singlet.json
