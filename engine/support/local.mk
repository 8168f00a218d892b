libengine_la_SOURCES += \
	engine/support/arena.c engine/support/arena.h \
	engine/support/cache.c engine/support/cache.h \
	engine/support/hash.h \
	engine/support/list.c engine/support/list.h \
	engine/support/parallel.c engine/support/parallel.h \
	engine/support/refusal.c engine/support/refusal.h \
	engine/support/spelling.c engine/support/spelling.h \
	engine/support/text.c engine/support/text.h \
	engine/support/warning_codes.c engine/support/warning_codes.h \
	engine/support/warning_list.c engine/support/warning_list.h \
	engine/support/work.h
