noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	server/cli/blocks.c server/cli/blocks.h \
	server/cli/evolve.c server/cli/evolve.h \
	server/cli/flags.c server/cli/flags.h \
	server/cli/print.c server/cli/print.h \
	server/cli/report.c server/cli/report.h
libcli_la_LIBADD = $(JANSSON_LIBS) -lm
