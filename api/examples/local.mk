EXTRA_DIST += api/examples/fit.py api/examples/fit_local.py api/examples/fit_world.py \
	api/examples/proton.py api/examples/pseudo_data.py api/examples/hera-dvcs.csv \
	api/examples/form_factors.c api/examples/model.f90 api/examples/pdf_set.cc \
	api/examples/asymmetry.f90 api/examples/flavors.dat api/examples/singlet.dat
