/* Numbers as C, Fortran, Mathematica and spreadsheets write them. */
#ifndef API_TABLE_DECIMAL_H
#define API_TABLE_DECIMAL_H

#include "api/formats/table/cells.h"

typedef struct {
    double value; /* not finite where the text overflows a double */
    char mark;    /* '.', ',' or 0 */
    bool grouped; /* as in 1,234, the mark might separate thousands */
} table_decimal;

/* False unless the whole cell is one decimal number; "nan", "inf" and "0x10" are none. */
bool table_read_decimal(table_span cell, table_decimal *decimal);

/* The mean alone, of HEPData's "70 (BIN=40 TO 110)". */
table_span table_without_bin(table_span cell);

/* Empty, or one of the usual words for no value. */
bool table_is_missing(table_span cell);

/* Two columns for one quantity may differ by their rounding. */
bool table_roughly_agrees(double used, double other);

/* With a decimal point, as a format with a specification has it. */
bool table_read_finite(table_span cell, double *value);

/* The most numbers that any separator finds in `text`, and among how many cells. */
size_t table_count_numbers(table_span text, size_t *among);

#endif
