EXTRA_DIST += \
	tests/api/observables/__init__.py tests/api/observables/dirac.py \
	tests/api/observables/points.py tests/api/observables/test_physics.py \
	tests/api/observables/test_refusals.py tests/api/observables/test_route.py
