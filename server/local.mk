include server/web/local.mk

bin_PROGRAMS += skewd
skewd_SOURCES = server/main.c
skewd_LDADD = libcli.la libserver.la
dist_man_MANS = server/skewd.1

noinst_LTLIBRARIES += libserver.la
libserver_la_SOURCES = \
	server/access.c server/access.h \
	server/assets.h \
	server/budget.c server/budget.h \
	server/clients.c server/clients.h \
	server/connection.h \
	server/dispatch.c server/dispatch.h \
	server/health.c server/health.h \
	server/linger.c server/linger.h \
	server/listener.c server/listener.h \
	server/log.c server/log.h \
	server/metrics.c server/metrics.h \
	server/process.c server/process.h \
	server/reply.c server/reply.h \
	server/request.c server/request.h \
	server/routes.c server/routes.h \
	server/scheduler.c server/scheduler.h \
	server/server.c server/server.h \
	server/settings.c server/settings.h \
	server/sizing.c server/sizing.h \
	server/state.h \
	server/task.c server/task.h
nodist_libserver_la_SOURCES = server/embedded.c
libserver_la_LIBADD = libapi.la $(HTTP_LIBS) $(BLAS_LIBS) -lm

EMBEDDED_FILES = api/openapi.json $(WEB_FILES)
EXTRA_DIST += server/embed.sh $(EMBEDDED_FILES)
CLEANFILES += server/embedded.c

server/embedded.c: server/embed.sh $(EMBEDDED_FILES) Makefile
	$(AM_V_GEN)$(MKDIR_P) server && \
	$(SHELL) $(srcdir)/server/embed.sh $(srcdir) $(EMBEDDED_FILES) >$@.tmp && mv $@.tmp $@
