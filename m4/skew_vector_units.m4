# SKEW_VECTOR_UNITS
# Finds out how one binary can use AVX2 or AVX-512 where the processor has them.
AC_DEFUN([SKEW_VECTOR_UNITS], [
  AC_ARG_ENABLE([dispatch],
    [AS_HELP_STRING([--disable-dispatch], [do not choose AVX2 or AVX-512 at run time])
AS_HELP_STRING([--enable-dispatch=avx2], [choose AVX2 at most])])
  AC_MSG_CHECKING([for run-time choice of vector instructions])
  skew_clones=no
  skew_saved_cflags=$CFLAGS
  skew_saved_libs=$LIBS
  CFLAGS="$CFLAGS -Werror"
  # The choice is made while the program loads, before ThreadSanitizer can run.
  AS_CASE([$CFLAGS], [*sanitize=thread*], [enable_dispatch=no])
  AS_IF([test "$enable_dispatch" != no], [
    AS_IF([test "$enable_dispatch" = avx2],
      [AC_DEFINE([SKEW_WITHOUT_AVX512], [1], [AVX-512 is not to be used.])])
    for skew_targets in '"arch=x86-64-v4", "arch=x86-64-v3"' '"avx512f", "avx2"'; do
      AS_IF([test "$enable_dispatch" = avx2], [skew_targets=${skew_targets#*, }])
      AC_LINK_IFELSE([AC_LANG_PROGRAM([[
        #ifdef __clang__
        #error clang 14 miscompiles calls to cloned functions
        #endif
        __attribute__((target_clones($skew_targets, "default"))) int one(void) { return 1; }
      ]], [[return one();]])], [skew_clones=$skew_targets; break])
    done])
  AC_MSG_RESULT([$skew_clones])
  AS_IF([test "$skew_clones" != no], [
    AC_DEFINE_UNQUOTED([SKEW_CLONE_TARGETS], [$skew_clones], [Targets of cloned functions.])
    AC_CHECK_LIB([mvec], [_ZGVeN8v_exp],
      [AC_DEFINE([HAVE_VECTOR_MATH], [1], [glibc has vector forms of exp and log.])
       AC_SUBST([VECTOR_MATH_LIBS], [-lmvec])], [], [-lm])])
  CFLAGS=$skew_saved_cflags
  LIBS=$skew_saved_libs
])
