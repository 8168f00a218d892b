/* What `skewd evolve` prints from. */
#ifndef CLI_PIECE_H
#define CLI_PIECE_H

#include "api/formats/table.h"
#include "server/cli/arguments.h"

/* One request: a group of a table, or a source at one xi and t. */
typedef struct {
    double keys[API_COLUMN_OTHER]; /* of the input; NaN where unknown */
    api_table_group group;         /* of a table */
    api_answer answer;
} cli_piece;

typedef struct {
    const cli_arguments *arguments;
    bool is_long;
    bool xf;       /* the answers' quarks are x times H */
    bool multiply; /* they are H, and are printed times x */
    int parity;    /* for which the rows at x < 0 are left out, or 0 */
} cli_form;

#endif
