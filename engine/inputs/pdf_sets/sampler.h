/* Puts the parts of PDF members on one grid, through matrices that the cache keeps. */
#ifndef SK_PDF_SETS_SAMPLER_H
#define SK_PDF_SETS_SAMPLER_H

#include "engine/skew/low_level.h"
#include "engine/support/cache.h"

enum { SK_PDF_MATRICES = 3, SK_MOST_KNOTS = 2001 };

typedef struct {
    sk_cache *cache;
    const skew_grid *grid;
    skew_spin spin;
    sk_cache_entry *matrices[SK_PDF_MATRICES]; /* the last of valence parts, seas and the gluon */
    double *scratch;
} sk_pdf_sampler;

/* False without memory; close it either way. */
bool sk_pdf_sampler_open(sk_pdf_sampler *sampler, sk_cache *cache, const skew_grid *grid,
                         skew_spin spin);
/* Adds the parts of one component, and gives the share of them that comes from below the knots. */
skew_status sk_pdf_sampler_add(sk_pdf_sampler *sampler, const skew_part *parts, size_t count,
                               double t, double *values, double *share);
void sk_pdf_sampler_close(sk_pdf_sampler *sampler);

/* Of building the matrices so many times, and of adding so many parts like `usual`, whose knots are
 * not yet known. */
double sk_pdf_sampler_seconds(const skew_grid *grid, skew_part usual, double t, double builds,
                              double parts);
double sk_pdf_sampler_bytes(const skew_grid *grid);

#endif
