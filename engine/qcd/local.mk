libengine_la_SOURCES += \
	engine/qcd/charges.h \
	engine/qcd/components.c \
	engine/qcd/coupling.c engine/qcd/coupling.h \
	engine/qcd/coupling_series.c engine/qcd/coupling_series.h \
	engine/qcd/heavy_quarks.c engine/qcd/heavy_quarks.h \
	engine/qcd/lowest_moments.c engine/qcd/lowest_moments.h \
	engine/qcd/masses.h \
	engine/qcd/moments.c engine/qcd/moments.h \
	engine/qcd/one_loop.c engine/qcd/one_loop.h
include engine/qcd/compton/local.mk
include engine/qcd/mesons/local.mk
include engine/qcd/two_loop/local.mk
