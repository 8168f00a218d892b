/* The weights of a PDF's knots in its double distribution at one x, from the first knot up. */
#ifndef SK_PDF_ROWS_H
#define SK_PDF_ROWS_H

#include "engine/models/profile.h"
#include "engine/skew/low_level.h"

typedef struct sk_pdf_piece sk_pdf_piece;

typedef struct {
    const sk_profile *profile;
    const skew_pdf *pdf;
    double xi;
    double a; /* f = F beta^-a */
    double step;
    sk_pdf_piece *pieces; /* ascending, each within two knots */
    size_t count;
} sk_pdf_rows;

double sk_pdf_rows_step(double b, double a);

/* For x no nearer to 1 than `least_rest`, apart from 1 itself. False without memory. */
bool sk_pdf_rows_create(sk_pdf_rows *rows, const sk_profile *profile, const skew_pdf *pdf,
                        double xi, double a, double least_rest);
/* Adds factor times the weights in H+(sign x). `row` has room from -1 to one past the last knot. */
void sk_pdf_rows_add(const sk_pdf_rows *rows, sk_point point, int sign, double factor, double *row);
void sk_pdf_rows_destroy(sk_pdf_rows *rows);

#endif
