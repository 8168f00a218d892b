EXTRA_DIST += \
	tests/api/accuracy/__init__.py tests/api/accuracy/test_assumed_grid.py \
	tests/api/accuracy/test_large_x.py tests/api/accuracy/test_places.py \
	tests/api/accuracy/test_sampling.py
