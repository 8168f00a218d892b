libengine_la_SOURCES += \
	engine/inputs/gpd.c engine/inputs/gpd.h \
	engine/inputs/input.c engine/inputs/input.h \
	engine/inputs/model_check.c engine/inputs/model_check.h \
	engine/inputs/source.c engine/inputs/source.h
include engine/inputs/pdf_sets/local.mk
include engine/inputs/sources/local.mk
