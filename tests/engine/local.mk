check_LTLIBRARIES = libsupport.la
libsupport_la_SOURCES = tests/engine/support.c tests/engine/support.h
libsupport_la_LIBADD = libengine.la
