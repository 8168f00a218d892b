#ifndef TESTS_FORMATS_TABLE_ANSWERS_H
#define TESTS_FORMATS_TABLE_ANSWERS_H

/* A text, its options as "name=value&...", and what the answer of /v1/table holds. In all three, '
 * stands for a double quote, unless a backslash comes before it. */
typedef struct {
    const char *text, *options, *expected;
} table_case;

void check_table_case(const table_case *c, int status);

#endif
