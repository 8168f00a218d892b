EXTRA_DIST += api/examples/fit.py api/examples/hera-dvcs.csv \
	api/examples/flavors.dat api/examples/singlet.dat
