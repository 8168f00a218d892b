libengine_la_SOURCES += \
	engine/qcd/two_loop/formula.h \
	engine/qcd/two_loop/kernel.c engine/qcd/two_loop/kernel.h \
	engine/qcd/two_loop/lanes.h \
	engine/qcd/two_loop/non_singlet.c \
	engine/qcd/two_loop/pairs.c engine/qcd/two_loop/pairs.h \
	engine/qcd/two_loop/polarized.c \
	engine/qcd/two_loop/shapes.h \
	engine/qcd/two_loop/slice.c engine/qcd/two_loop/slice.h \
	engine/qcd/two_loop/transversity.c \
	engine/qcd/two_loop/unpolarized.c
