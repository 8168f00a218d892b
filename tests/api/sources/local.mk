EXTRA_DIST += tests/api/sources/__init__.py tests/api/sources/pdf_sets.py
