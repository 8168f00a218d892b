EXTRA_DIST += api/examples/fit.py api/examples/fit_local.py api/examples/fit_world.py \
	api/examples/proton.py api/examples/pseudo_data.py api/examples/hera-dvcs.csv \
	api/examples/flavors.dat api/examples/singlet.dat
