/* Lists of numbers are most of a request, and jansson reads them ten times slower than need be. So
 * it is given the text with those lists empty, and they are filled in afterwards. Neither step
 * refuses anything: at the least doubt the caller hands jansson the text as it came. */
#ifndef API_READ_BULK_H
#define API_READ_BULK_H

#include <jansson.h>
#include <stdbool.h>

/* Copies the text to `out`, which is as long, without what is in lists of numbers. Returns the
 * copy's size, which is `size` if there is no such list; `out` is then not written. */
size_t api_bulk_strip(const char *text, size_t size, char *out);
/* Fills the lists of `root`, which was parsed from that copy. False unless jansson would have read
 * the same. */
bool api_bulk_fill(json_t *root, const char *text, size_t size);

#endif
