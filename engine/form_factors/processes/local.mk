libengine_la_SOURCES += \
	engine/form_factors/processes/compton.c \
	engine/form_factors/processes/low_level.c \
	engine/form_factors/processes/meson.c
