#include "engine/inputs/pdf_sets/sampler.h"

#include "engine/support/work.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_KNOTS = 250, BYTES_PER_PIECE = 768 };

typedef struct {
    char kind[sizeof "pdf matrix" + 5];
    double xi, nodes, spin, role, b, shift, linear;
} matrix_key; /* followed by the grid's nodes and the knots */

typedef struct {
    const sk_pdf_sampler *sampler;
    const skew_part *part;
    double t;
} matrix_order;

/* The scratch holds the nodes, then room for knots, then the sum and what comes from below. */
bool sk_pdf_sampler_open(sk_pdf_sampler *sampler, sk_cache *cache, const skew_grid *grid,
                         skew_spin spin) {
    size_t nodes = skew_grid_size(grid);
    *sampler = (sk_pdf_sampler){.cache = cache, .grid = grid, .spin = spin};
    sampler->scratch = malloc((3 * nodes + SK_MOST_KNOTS) * sizeof(double));
    if (sampler->scratch)
        memcpy(sampler->scratch, skew_grid_nodes(grid), nodes * sizeof(double));
    return sampler->scratch != NULL;
}

static void destroy_matrix(void *matrix) {
    skew_pdf_matrix_destroy(matrix);
}

static skew_status build_matrix(void *context, sk_cache_value *value) {
    matrix_order *order = context;
    skew_pdf_matrix *matrix;
    skew_status status = skew_pdf_matrix_create(order->part, order->sampler->grid,
                                                order->sampler->spin, order->t, &matrix);
    if (status == SKEW_OK)
        *value = (sk_cache_value){matrix, destroy_matrix, skew_pdf_matrix_bytes(matrix)};
    return status;
}

static skew_status find_matrix(sk_pdf_sampler *sampler, const skew_part *part, double t,
                               const skew_pdf_matrix **matrix) {
    int role = part->component == SKEW_GLUON ? 2 : part->model.sea;
    sk_cache_entry **entry = &sampler->matrices[role];
    if (!*entry || !skew_pdf_matrix_serves(sk_cache_object(*entry), part, t)) {
        size_t nodes = skew_grid_size(sampler->grid);
        matrix_key head = {
            "pdf matrix",  skew_grid_xi(sampler->grid), (double)nodes,   sampler->spin, role,
            part->model.b, part->regge_slope * t + 0.0, part->pdf.linear};
        memcpy(sampler->scratch + nodes, part->pdf.x, part->pdf.count * sizeof(double));
        sk_cache_key key = {&head, sampler->scratch, sizeof head,
                            (nodes + part->pdf.count) * sizeof(double)};
        matrix_order order = {sampler, part, t};
        sk_cache_release(sampler->cache, *entry);
        skew_status status = sk_cache_acquire(
            sampler->cache, key, (sk_cache_recipe){build_matrix, .context = &order}, entry);
        if (status != SKEW_OK)
            return status;
    }
    *matrix = sk_cache_object(*entry);
    return SKEW_OK;
}

/* The error measure of leaving the tail out, or if larger that of |x| <= 2 xi alone: a polarized
 * GPD is small there, and yet the form factor comes from there. At xi = 0 the tail stands alone. */
static double share_of(const skew_grid *grid, const skew_part *part, const double *without,
                       const double *whole) {
    const double *x = skew_grid_nodes(grid);
    double xi = skew_grid_xi(grid), reach = xi > 0 ? 2 * xi : part->pdf.x[0];
    size_t nodes = skew_grid_size(grid), first = 0, end = nodes;
    while (first < end && fabs(x[first]) > reach)
        first++;
    while (first < end && fabs(x[end - 1]) > reach)
        end--;
    return fmax(skew_error_measure(xi, part->component, x, nodes, without, whole),
                skew_error_measure(xi, part->component, x + first, end - first, without + first,
                                   whole + first));
}

skew_status sk_pdf_sampler_add(sk_pdf_sampler *sampler, const skew_part *parts, size_t count,
                               double t, double *values, double *share) {
    size_t nodes = skew_grid_size(sampler->grid);
    double *sum = sampler->scratch + nodes + SK_MOST_KNOTS, *below = sum + nodes;
    memset(sum, 0, 2 * nodes * sizeof *sum);
    for (const skew_part *part = parts; part < parts + count; part++) {
        const skew_pdf_matrix *matrix = NULL;
        skew_status status = find_matrix(sampler, part, t, &matrix);
        if (status == SKEW_OK)
            status = skew_pdf_matrix_add(matrix, part, t, sum, below);
        if (status != SKEW_OK)
            return status;
    }
    double *without = below;
    for (size_t i = 0; i < nodes; i++) {
        values[i] += sum[i];
        without[i] = sum[i] - below[i];
    }
    *share = share_of(sampler->grid, parts, without, sum);
    return SKEW_OK;
}

void sk_pdf_sampler_close(sk_pdf_sampler *sampler) {
    for (int role = 0; role < SK_PDF_MATRICES; role++)
        sk_cache_release(sampler->cache, sampler->matrices[role]);
    free(sampler->scratch);
}

double sk_pdf_sampler_seconds(const skew_grid *grid, skew_part usual, double t, double builds,
                              double parts) {
    usual.pdf.count = USUAL_KNOTS;
    return SK_PDF_MATRICES * builds * skew_part_seconds(&usual, grid, t) +
           sk_work_seconds(SK_WORK_VALUE, USUAL_KNOTS * parts * (double)skew_grid_size(grid) / 2);
}

/* A node has at most two rows for valence parts, and one in each other matrix. */
double sk_pdf_sampler_bytes(const skew_grid *grid) {
    return SK_MOST_KNOTS *
           (4.1 * sizeof(double) * (double)skew_grid_size(grid) + 2 * BYTES_PER_PIECE);
}
