/* A double distribution is linear in the values at the knots, apart from LHAPDF's continuation
 * below them, which is integrated for each PDF. */
#include "engine/models/nodes.h"
#include "engine/models/part.h"
#include "engine/models/pdf_rows.h"
#include "engine/models/powers.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t first, count; /* the knots whose weights are not zero */
    double root;         /* from a square root below the knots, for a first value of 1 */
} row_span;

struct skew_pdf_matrix {
    skew_grid *grid;
    skew_spin spin;
    skew_part part; /* with its own knots, and no values */
    double shift;
    int mirror;
    size_t sides; /* rows for each visited node: H(x) and, unless mirrored, H(-x) */
    size_t pitch;
    sk_profile profile;
    double *knots, *weights;
    row_span *spans;
    size_t bytes;
};

static double *row_of(const skew_pdf_matrix *matrix, size_t row) {
    return matrix->weights + row * matrix->pitch + 1;
}

static void start_tail(const skew_pdf_matrix *matrix, const skew_part *part, skew_term *terms,
                       sk_integrator *tail) {
    sk_powers f = {terms, sk_pdf_tail(part, matrix->spin, terms), matrix->shift, part->pdf.x[0],
                   matrix->mirror};
    sk_integrator_start(tail, &f, &matrix->profile, matrix->grid->xi);
}

static void find_roots(skew_pdf_matrix *matrix) {
    const skew_grid *grid = matrix->grid;
    skew_part unit = matrix->part;
    skew_term terms[SK_TAIL_TERMS];
    sk_integrator tail;
    unit.pdf.values = (const double[]){1, 1};
    unit.pdf.cut = false;
    start_tail(matrix, &unit, terms, &tail);
    row_span *span = matrix->spans;
    for (int index = sk_nodes_first(grid); index < grid->count; index++) {
        double sides[2];
        sk_integrator_sides(&tail, sk_grid_point(grid, index), sides);
        for (size_t side = 0; side < matrix->sides; side++)
            span++->root = sides[side];
    }
}

static double least_rest(const skew_grid *grid) {
    double least = 1;
    for (int index = 0; index < grid->count; index++) {
        double rest = sk_grid_point(grid, index).rest;
        least = rest > 0 && rest < least ? rest : least;
    }
    return least;
}

/* The value at the last knot is 0, so its weight is left out. */
static row_span span_of(const double *weights, size_t knots) {
    size_t first = 0, end = knots - 1;
    while (end > 0 && weights[end - 1] == 0)
        end--;
    while (first < end && weights[first] == 0)
        first++;
    return (row_span){first, end - first, 0};
}

static bool fill(skew_pdf_matrix *matrix) {
    const skew_grid *grid = matrix->grid;
    const skew_pdf *pdf = &matrix->part.pdf;
    double a = matrix->shift + (matrix->part.component != SKEW_GLUON);
    sk_pdf_rows rows;
    if (!sk_pdf_rows_create(&rows, &matrix->profile, pdf, grid->xi, a, least_rest(grid)))
        return false;
    size_t row = 0;
    for (int index = sk_nodes_first(grid); index < grid->count; index++) {
        sk_point point = sk_grid_point(grid, index);
        sk_pdf_rows_add(&rows, point, +1, 1, row_of(matrix, row));
        sk_pdf_rows_add(&rows, point, -1, matrix->mirror ? matrix->mirror : 1,
                        row_of(matrix, row + matrix->sides - 1));
        for (size_t side = 0; side < matrix->sides; side++, row++)
            matrix->spans[row] = span_of(row_of(matrix, row), pdf->count);
    }
    sk_pdf_rows_destroy(&rows);
    if (!sk_pdf_is_continued(&matrix->part, matrix->spin))
        find_roots(matrix);
    return true;
}

static bool allocate(skew_pdf_matrix *matrix, const skew_grid *grid) {
    skew_pdf *pdf = &matrix->part.pdf;
    size_t rows = matrix->sides * (size_t)(grid->count - sk_nodes_first(grid));
    matrix->pitch = pdf->count + 2;
    matrix->grid = sk_grid_copy(grid);
    matrix->knots = malloc(pdf->count * sizeof(double));
    matrix->weights = calloc(rows, matrix->pitch * sizeof(double));
    matrix->spans = malloc(rows * sizeof(row_span));
    matrix->bytes = sizeof *matrix + grid->bytes + (rows + 1) * matrix->pitch * sizeof(double) +
                    rows * sizeof(row_span);
    if (!matrix->grid || !matrix->knots || !matrix->weights || !matrix->spans)
        return false;
    pdf->x = memcpy(matrix->knots, pdf->x, pdf->count * sizeof(double));
    pdf->values = NULL;
    return true;
}

skew_status skew_pdf_matrix_create(const skew_part *part, const skew_grid *grid, skew_spin spin,
                                   double t, skew_pdf_matrix **matrix) {
    if (!grid || !matrix || !part || part->kind != SKEW_PART_PDF)
        return SKEW_ERROR_ARGUMENT;
    skew_status status = sk_part_check(part, grid->layout, spin, grid->xi, t);
    if (status != SKEW_OK)
        return status;
    skew_pdf_matrix *made = malloc(sizeof *made);
    if (!made)
        return SKEW_ERROR_MEMORY;
    int mirror = sk_part_mirror(part, grid->layout, spin);
    *made = (skew_pdf_matrix){.spin = spin,
                              .part = *part,
                              .shift = part->regge_slope * t,
                              .mirror = mirror,
                              .sides = mirror ? 1 : 2};
    sk_profile_prepare(&made->profile, part->model.b);
    if (!allocate(made, grid) || !fill(made)) {
        skew_pdf_matrix_destroy(made);
        return SKEW_ERROR_MEMORY;
    }
    *matrix = made;
    return SKEW_OK;
}

bool skew_pdf_matrix_serves(const skew_pdf_matrix *matrix, const skew_part *part, double t) {
    if (!matrix || !part || part->kind != SKEW_PART_PDF || !part->pdf.x)
        return false;
    const skew_part *own = &matrix->part;
    return sk_parton_of(part->component) == sk_parton_of(own->component) &&
           part->model.sea == own->model.sea && part->model.b == own->model.b &&
           part->regge_slope * t == matrix->shift && part->pdf.linear == own->pdf.linear &&
           part->pdf.count == own->pdf.count &&
           memcmp(part->pdf.x, own->pdf.x, own->pdf.count * sizeof(double)) == 0;
}

skew_status skew_pdf_matrix_add(const skew_pdf_matrix *matrix, const skew_part *part, double t,
                                double *values, double *below) {
    if (!values || !skew_pdf_matrix_serves(matrix, part, t))
        return SKEW_ERROR_ARGUMENT;
    const skew_grid *grid = matrix->grid;
    skew_status status = sk_part_check(part, grid->layout, matrix->spin, grid->xi, t);
    if (status != SKEW_OK)
        return status;
    skew_term terms[SK_TAIL_TERMS];
    sk_integrator work;
    start_tail(matrix, part, terms, &work);
    bool has_tail = work.f.count > 0, continued = sk_pdf_is_continued(part, matrix->spin);
    double factor = exp(part->t_slope * t);
    size_t row = 0;
    for (int index = sk_nodes_first(grid); index < grid->count; index++) {
        double tail[2] = {0}, whole[2] = {0};
        if (has_tail && continued)
            sk_integrator_sides(&work, sk_grid_point(grid, index), tail);
        for (size_t side = 0; side < matrix->sides; side++, row++) {
            row_span span = matrix->spans[row];
            if (has_tail && !continued)
                tail[side] = span.root * part->pdf.values[0];
            whole[side] = tail[side] + sk_vector_dot(row_of(matrix, row) + span.first,
                                                     part->pdf.values + span.first, span.count);
        }
        if (matrix->mirror) {
            tail[1] = matrix->mirror * tail[0];
            whole[1] = matrix->mirror * whole[0];
        }
        if (!sk_nodes_add(grid, index, factor, whole, values))
            status = SKEW_ERROR_NOT_FINITE;
        if (below)
            sk_nodes_add(grid, index, factor, tail, below);
    }
    return status;
}

size_t skew_pdf_matrix_bytes(const skew_pdf_matrix *matrix) {
    return matrix->bytes;
}

void skew_pdf_matrix_destroy(skew_pdf_matrix *matrix) {
    if (!matrix)
        return;
    skew_grid_destroy(matrix->grid);
    free(matrix->knots);
    free(matrix->weights);
    free(matrix->spans);
    free(matrix);
}
