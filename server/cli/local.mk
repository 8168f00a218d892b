noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	server/cli/arguments.c server/cli/arguments.h \
	server/cli/commands.h \
	server/cli/comments.c server/cli/comments.h \
	server/cli/context.c server/cli/context.h \
	server/cli/data.c server/cli/data.h \
	server/cli/evolve.c \
	server/cli/fields.c server/cli/fields.h \
	server/cli/files.c server/cli/files.h \
	server/cli/flag_table.h \
	server/cli/flags.c server/cli/flags.h \
	server/cli/form_factors.c \
	server/cli/help.c server/cli/help.h \
	server/cli/moments.c \
	server/cli/observables.c \
	server/cli/piece.h \
	server/cli/predictions.c server/cli/predictions.h \
	server/cli/print.c server/cli/print.h \
	server/cli/report.c server/cli/report.h \
	server/cli/sources.c \
	server/cli/ticker.c server/cli/ticker.h \
	server/cli/warnings.c server/cli/warnings.h
libcli_la_LIBADD = $(JANSSON_LIBS) -lm
