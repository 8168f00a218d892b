#ifndef API_NUMBER_H
#define API_NUMBER_H

#ifdef __cplusplus
extern "C" {
#endif

enum { API_NUMBER_MAX = 24 };

/* Writes the shortest text that reads back as `value`: at most API_NUMBER_MAX bytes and no
 * terminator. Returns its end. */
char *api_number_print(char *out, double value);
/* Reads a number as JSON spells it, and returns its end. NULL for anything else, and for a number
 * that is too large or too small for a double, or on macOS over 63 bytes long. */
const char *api_number_read(const char *text, const char *end, double *value);

#ifdef __cplusplus
}
#endif

#endif
