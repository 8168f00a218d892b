#ifndef TESTS_FORMATS_ALL_H
#define TESTS_FORMATS_ALL_H

#include <check.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
/* A string literal that may hold zeros, as pointer and size. */
#define BYTES(literal) literal, sizeof(literal) - 1

TCase *base64_tests(void);
TCase *text_tests(void);
TCase *table_form_tests(void);
TCase *table_kinematics_tests(void);
TCase *table_meaning_tests(void);
TCase *table_refusal_tests(void);

#endif
