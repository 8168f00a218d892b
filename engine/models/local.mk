libengine_la_SOURCES += \
	engine/models/double_distribution.c
