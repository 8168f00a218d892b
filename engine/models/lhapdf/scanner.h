/* Lines of numbers in a text that is not terminated, read alike in every locale. */
#ifndef SK_SCANNER_H
#define SK_SCANNER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *at, *end;
    size_t line; /* from 1 */
} sk_scanner;

/* On the first line that holds more than blanks or a comment. */
sk_scanner sk_scanner_start(const char *text, size_t size);
/* Leaves this line for the next such. At the end of the text, `line` is the last. */
void sk_scanner_next_line(sk_scanner *text);
/* Whether this line is `---`. */
bool sk_scanner_at_separator(const sk_scanner *text);
/* Skips blanks, and tells whether the line has more. */
bool sk_scanner_has_more(sk_scanner *text);
/* A finite number. It ends where strtod would end it, so the next may follow without a blank. */
bool sk_scanner_number(sk_scanner *text, double *value);

#endif
