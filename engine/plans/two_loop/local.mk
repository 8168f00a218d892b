libengine_la_SOURCES += engine/plans/two_loop/discretise.h
