libengine_la_SOURCES += \
	engine/observables/amplitudes.c engine/observables/amplitudes.h \
	engine/observables/chi2.c engine/observables/chi2.h \
	engine/observables/columns.c engine/observables/columns.h \
	engine/observables/cross_sections.c engine/observables/cross_sections.h \
	engine/observables/data_set.c engine/observables/data_set.h \
	engine/observables/elastic.c engine/observables/elastic.h \
	engine/observables/harmonics.c engine/observables/harmonics.h \
	engine/observables/hermitian.h \
	engine/observables/kinematics.c engine/observables/kinematics.h \
	engine/observables/names.c engine/observables/names.h \
	engine/observables/predict.c engine/observables/predict.h \
	engine/observables/rows.c engine/observables/rows.h \
	engine/observables/schemes.c engine/observables/schemes.h \
	engine/observables/spinors.h \
	engine/observables/t_integral.c engine/observables/t_integral.h
