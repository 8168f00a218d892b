EXTRA_DIST += \
	tests/cli/__init__.py \
	tests/cli/conftest.py \
	tests/cli/printed.py \
	tests/cli/test_evolve_command.py \
	tests/cli/test_form_factors_command.py \
	tests/cli/test_kinematics_files.py \
	tests/cli/test_long_tables.py \
	tests/cli/test_observables_command.py \
	tests/cli/test_ordinary_files.py \
	tests/cli/test_source_flags.py \
	tests/cli/test_structure_flags.py \
	tests/cli/tables
