libengine_la_SOURCES += \
	engine/plans/two_loop/discretise.c engine/plans/two_loop/discretise.h \
	engine/plans/two_loop/log_rule.h \
	engine/plans/two_loop/pieces.c engine/plans/two_loop/pieces.h \
	engine/plans/two_loop/spans.c engine/plans/two_loop/spans.h
EXTRA_DIST += engine/plans/two_loop/log_rule.py
