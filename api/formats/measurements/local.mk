libformats_la_SOURCES += \
	api/formats/measurements.h \
	api/formats/measurements/database.c \
	api/formats/measurements/database_names.c api/formats/measurements/database_names.h \
	api/formats/measurements/gepard.c \
	api/formats/measurements/json.c \
	api/formats/measurements/options.c \
	api/formats/measurements/points.c \
	api/formats/measurements/read.c \
	api/formats/measurements/reader.h \
	api/formats/measurements/table.c \
	api/formats/measurements/units.c \
	api/formats/measurements/yaml_tree.c api/formats/measurements/yaml_tree.h
