EXTRA_DIST += \
	tests/python/conftest.py \
	tests/python/test_client.py \
	tests/python/test_fit.py \
	tests/python/test_fitting.py \
	tests/python/test_form_factors.py \
	tests/python/test_in_process.py \
	tests/python/test_inputs.py \
	tests/python/test_read_data.py \
	tests/python/test_observables.py \
	tests/python/test_structure.py tests/python/test_transport.py
