EXTRA_DIST += \
	tests/api/measurements/__init__.py \
	tests/api/measurements/files.py \
	tests/api/measurements/test_database.py \
	tests/api/measurements/test_gepard.py \
	tests/api/measurements/test_plain.py
