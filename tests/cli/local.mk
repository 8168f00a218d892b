EXTRA_DIST += tests/cli/test_evolve_command.py
