libengine_la_SOURCES += \
	engine/qcd/mesons/mesons.c engine/qcd/mesons/mesons.h
