EXTRA_DIST += \
	tests/api/sources/__init__.py tests/api/sources/conftest.py tests/api/sources/pdf_sets.py \
	tests/api/sources/test_files.py tests/api/sources/test_set_warnings.py \
	tests/api/sources/test_values.py
