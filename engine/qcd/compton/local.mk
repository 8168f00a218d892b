libengine_la_SOURCES += \
	engine/qcd/compton/coefficients.h engine/qcd/compton/double_dvcs.c engine/qcd/compton/dvcs.c
