EXTRA_DIST += \
	tests/api/form_factors/__init__.py tests/api/form_factors/data_sets.py \
	tests/api/form_factors/reference tests/api/form_factors/test_refusals.py \
	tests/api/form_factors/test_inputs.py \
	tests/api/form_factors/test_mesons.py tests/api/form_factors/test_trust.py tests/api/form_factors/test_values.py
