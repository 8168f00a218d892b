libengine_la_SOURCES += \
	engine/qcd/mesons/coefficients.c engine/qcd/mesons/coefficients.h \
	engine/qcd/mesons/evaluate.c engine/qcd/mesons/evaluate.h \
	engine/qcd/mesons/mesons.c engine/qcd/mesons/mesons.h
