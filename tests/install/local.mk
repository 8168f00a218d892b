EXTRA_DIST += \
	tests/install/__init__.py tests/install/conftest.py tests/install/test_examples.py tests/install/test_installed.py \
	tests/install/test_package.py
