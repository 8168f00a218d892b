libengine_la_SOURCES += engine/plans/compton/rows.c engine/plans/compton/rows.h
