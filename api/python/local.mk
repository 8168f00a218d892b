# `make python` lays the package out in python/, for PYTHONPATH: the sources as links, and the
# extension from the objects that the program has. setup.py reads its sources from here.
EXTRA_LTLIBRARIES = api/python/_engine.la
api_python__engine_la_SOURCES = \
	api/python/extension/answer.c api/python/extension/answer.h \
	api/python/extension/call.c api/python/extension/call.h \
	api/python/extension/limits.c api/python/extension/limits.h \
	api/python/extension/module.c
api_python__engine_la_LIBADD = libapi.la
api_python__engine_la_CPPFLAGS = $(AM_CPPFLAGS) \
	-isystem "$$($(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')"
api_python__engine_la_LDFLAGS = -module -avoid-version -shared -rpath $(libdir) \
	-export-symbols-regex '^PyInit_'

PYTHON ?= /usr/bin/python3
PYTHON_PACKAGE = \
	api/python/skewd/__init__.py \
	api/python/skewd/_answers.py \
	api/python/skewd/_bands.py \
	api/python/skewd/_batches.py \
	api/python/skewd/_calls.py \
	api/python/skewd/_client.py \
	api/python/skewd/_data.py \
	api/python/skewd/_engine.pyi \
	api/python/skewd/_errors.py \
	api/python/skewd/_fit.py \
	api/python/skewd/_fit_files.py \
	api/python/skewd/_form_factors.py \
	api/python/skewd/_in_process.py \
	api/python/skewd/_inputs.py \
	api/python/skewd/_minimize.py \
	api/python/skewd/_objective.py \
	api/python/skewd/_moments.py \
	api/python/skewd/_observables.py \
	api/python/skewd/_points.py \
	api/python/skewd/_transport.py \
	api/python/skewd/_wire.py \
	api/python/skewd/plot.py \
	api/python/skewd/py.typed

.PHONY: python
python: api/python/_engine.la
	$(AM_V_GEN)$(MKDIR_P) python/skewd && \
	ln -sf $(PYTHON_PACKAGE:%=$(abs_srcdir)/%) $(abs_builddir)/api/python/.libs/_engine.so \
		python/skewd

CLEANFILES += api/python/_engine.la python/skewd/*.* \
	python/skewd/__pycache__/*
EXTRA_DIST += $(PYTHON_PACKAGE) pyproject.toml setup.py api/python/pyproject.toml \
	api/python/building/__init__.py \
	api/python/building/automake.py \
	api/python/building/extension.py \
	api/python/building/plain_wheel.py \
	api/python/building/system.py \
	api/python/extension/exports.map
