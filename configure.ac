AC_PREREQ([2.69])
AC_INIT([skewd], [1.2.0])
AC_CONFIG_SRCDIR([configure.ac])
AC_CONFIG_AUX_DIR([autotools])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
LT_INIT([disable-static])
PKG_INSTALLDIR

AC_C_BIGENDIAN([AC_MSG_ERROR([packed arrays are little-endian, and so must the machine be])])

PKG_CHECK_MODULES([BLAS], [openblas], [], [PKG_CHECK_MODULES([BLAS], [blas])])
AC_DEFINE([HAVE_BLAS], [1], [The engine is linked with a BLAS.])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.13])
PKG_CHECK_MODULES([YAML], [yaml-0.1])
PKG_CHECK_MODULES([HTTP], [libmicrohttpd >= 0.9.72 libuv >= 1.40])
PKG_CHECK_MODULES([CHECK], [check >= 0.15], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARNINGS="-Wall -Wextra -Wshadow"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AS_IF([test "$prefix" != NONE],
      [AC_DEFINE_UNQUOTED([SK_PREFIX], ["$prefix"], [PDF sets are sought in its share/LHAPDF too.])])

SKEW_VECTOR_UNITS

AC_CONFIG_FILES([Makefile engine/skew.pc])
AC_OUTPUT
