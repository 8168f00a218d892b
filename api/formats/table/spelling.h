/* Takes from a name what only its writer's habits put there. */
#ifndef API_TABLE_SPELLING_H
#define API_TABLE_SPELLING_H

#include "api/formats/table/span.h"

enum { TABLE_NAME_MAX = 40 };

typedef struct {
    char letters[TABLE_NAME_MAX + 1]; /* "xu" for $x \cdot u(x)$; empty if it would be too long */
    bool has_unit, in_mev;
} table_spelling;

/* Keeps the letters' case, which tells Q from q and H_T from H_t. */
table_spelling table_spell(table_span text);

/* Whether `word` is one of the `words` between blanks, whatever its case. */
bool table_is_among(const char *word, const char *words);

#endif
