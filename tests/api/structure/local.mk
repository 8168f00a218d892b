EXTRA_DIST += tests/api/structure/__init__.py tests/api/structure/test_densities.py \
	tests/api/structure/test_integrals.py tests/api/structure/test_moments.py
