EXTRA_DIST += api/examples/fit.py api/examples/flavors.dat api/examples/singlet.dat
