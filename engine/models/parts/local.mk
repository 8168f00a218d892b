libengine_la_SOURCES += \
	engine/models/parts/gegenbauer.c \
	engine/models/parts/pdf.c \
	engine/models/parts/pion_pole.c \
	engine/models/parts/powers.c
