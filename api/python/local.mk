EXTRA_DIST += \
	api/python/pyproject.toml \
	api/python/skewd/__init__.py \
	api/python/skewd/_answers.py \
	api/python/skewd/_client.py \
	api/python/skewd/_errors.py \
	api/python/skewd/_inputs.py \
	api/python/skewd/_transport.py \
	api/python/skewd/_wire.py \
	api/python/skewd/py.typed
