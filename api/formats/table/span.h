/* Pieces of a text that is not terminated. */
#ifndef API_TABLE_SPAN_H
#define API_TABLE_SPAN_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *begin, *end;
} table_span;

bool table_is_one_of(char c, const char *set);
bool table_starts_with(const char *at, const char *end, const char *prefix);
const char *table_skip_any(const char *at, const char *end, const char *set);

/* The bytes of the blank at `at`, or 0. */
size_t table_blank_size(const char *at, const char *end);
const char *table_skip_blanks(const char *at, const char *end, char except);
table_span table_trim(const char *begin, const char *end);

table_span table_span_of(const char *text);
size_t table_span_size(table_span span);

/* These ignore the case of the span; `word` is in lower case. */
bool table_span_is(table_span span, const char *word);
const char *table_find(table_span span, const char *word);

/* Its place among `words` between blanks, whatever their case; or -1. */
int table_place_among(table_span span, const char *words);

/* A span cut to a length that suits a message, with control characters replaced. */
typedef struct {
    char text[48];
} table_excerpt;

table_excerpt table_quote(table_span span);

#endif
