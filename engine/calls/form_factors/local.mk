libengine_la_SOURCES += \
	engine/calls/form_factors/call.h \
	engine/calls/form_factors/form_factors.c engine/calls/form_factors/form_factors.h \
	engine/calls/form_factors/heavy_quarks.c engine/calls/form_factors/heavy_quarks.h \
	engine/calls/form_factors/plans.c engine/calls/form_factors/plans.h \
	engine/calls/form_factors/survey.c engine/calls/form_factors/survey.h \
	engine/calls/form_factors/values.c engine/calls/form_factors/values.h \
	engine/calls/form_factors/warnings.c engine/calls/form_factors/warnings.h
