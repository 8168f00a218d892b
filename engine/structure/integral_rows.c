/* Each row integrates the plan's own interpolation exactly, however fast its weight turns. */
#include "engine/structure/integral_rows.h"

#include "engine/grids/mesh_choice.h"
#include "engine/numeric/polynomial.h"
#include "engine/numeric/vector.h"
#include "engine/numeric/workspace.h"
#include "engine/plans/sampler.h"

#include <stdlib.h>

/* Over a quarter of a panel e^(50 i x) turns by less than 12 radians, which 16 points follow. */
enum { POINTS = 16, PIECES_PER_PANEL = 4 };

static sk_integral_row describe(const sk_integrands *of, size_t index, sk_parton parton) {
    if (index < of->moment_count) {
        int power = (int)of->moments[index] - (parton == SK_GLUON ? 2 : 1);
        return (sk_integral_row){power < 0 ? 0 : power % 2 ? -1 : 1, power, 1, NULL};
    }
    size_t time = index - of->moment_count;
    return time < of->ioffe_count
               ? (sk_integral_row){1, 0, 1, NULL}
               : (sk_integral_row){-1, 1, of->ioffe_times[time - of->ioffe_count], NULL};
}

/* The quadrature of a piece. */
typedef struct {
    double x[POINTS], dx[POINTS];
    sk_stencil stencils[POINTS][SK_PARTONS];
} piece_rule;

static double wave_at(const sk_integrands *of, size_t time, double x) {
    return time < of->ioffe_count ? cos(of->ioffe_times[time] * x)
                                  : sin(of->ioffe_times[time - of->ioffe_count] * x);
}

static void add_piece(const piece_rule *rule, const sk_integrands *of, size_t index, size_t stride,
                      sk_integral_rows *rows) {
    for (int p = 0; p < POINTS; p++) {
        bool moment = index < of->moment_count;
        double wave = moment ? 0 : wave_at(of, index - of->moment_count, rule->x[p]);
        for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
            const sk_integral_row *shape = &rows->rows[index][parton];
            const sk_stencil *stencil = &rule->stencils[p][parton];
            double weight =
                rule->dx[p] * (moment && shape->parity ? pow(rule->x[p], shape->power) : wave);
            double *row = rows->weights + (SK_PARTONS * index + parton) * stride;
            for (int k = 0; k < stencil->count; k++)
                row[stencil->column[k]] += weight * stencil->weight[k];
        }
    }
}

/* Simpson's plans have no panels, so their pieces are the intervals of the log grid. */
static sk_point point_in(const skew_plan *plan, size_t piece, double t, double *jacobian) {
    if (plan->method == SKEW_SIMPSON) {
        const sk_point *ends = plan->nodes + piece / PIECES_PER_PANEL;
        *jacobian = (ends[1].x - ends[0].x) / 2;
        return sk_point_at(plan->grid->xi, ends[0].x + (1 + t) * *jacobian);
    }
    return sk_panel_point(&plan->mesh, &plan->mesh.panels[piece / PIECES_PER_PANEL], t, jacobian);
}

static skew_status integrate(const skew_plan *plan, const sk_integrands *of,
                             const skew_workspace *watched, sk_integral_rows *rows) {
    double gauss[POINTS], weights[POINTS];
    sk_interpolator with = {plan->grid, plan->channels->parity, false, {0}};
    sk_gauss_legendre(POINTS, gauss, weights);
    size_t panels =
        plan->method == SKEW_SIMPSON ? plan->node_count - 1 : (size_t)plan->mesh.panel_count;
    for (size_t piece = 0; piece < PIECES_PER_PANEL * panels; piece++) {
        piece_rule rule;
        for (int k = 0; k < POINTS; k++) {
            double t = (2 * (double)(piece % PIECES_PER_PANEL) + 1 + gauss[k]) / PIECES_PER_PANEL -
                       1,
                   jacobian;
            sk_point point = point_in(plan, piece, t, &jacobian);
            rule.x[k] = point.x;
            rule.dx[k] = jacobian * weights[k] / PIECES_PER_PANEL;
            sk_sampler_node_rows(plan, &with, point, rule.stencils[k]);
        }
        for (size_t i = 0; i < rows->count; i++) {
            if (sk_workspace_stopped(watched))
                return SKEW_ERROR_STOPPED;
            add_piece(&rule, of, i, plan->stride, rows);
        }
    }
    return SKEW_OK;
}

sk_integral_rows_size sk_integral_rows_size_for(const skew_grid *grid,
                                                const skew_plan_options *options) {
    sk_mesh mesh = {.node_count = grid->half_count, .panel_count = grid->half_count};
    if (options->method == SKEW_SPECTRAL)
        sk_mesh_choose(grid, options->rival, &mesh);
    return (sk_integral_rows_size){mesh.node_count + SK_STRIP,
                                   POINTS * PIECES_PER_PANEL * mesh.panel_count};
}

skew_status sk_integral_rows_create(const skew_plan *plan, const sk_integrands *of,
                                    const skew_workspace *watched, sk_integral_rows **out) {
    size_t count = sk_integrand_count(of), size = count * SK_PARTONS * plan->stride;
    size_t bytes = sizeof **out + count * sizeof *(*out)->rows;
    sk_integral_rows *rows = malloc(bytes);
    if (!rows)
        return SKEW_ERROR_MEMORY;
    rows->count = count;
    rows->bytes = bytes + size * sizeof(double);
    rows->weights = sk_vector_create(size);
    for (size_t i = 0; i < count && rows->weights; i++) {
        for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
            rows->rows[i][parton] = describe(of, i, parton);
            rows->rows[i][parton].row = rows->weights + (SK_PARTONS * i + parton) * plan->stride;
        }
    }
    skew_status status = rows->weights ? integrate(plan, of, watched, rows) : SKEW_ERROR_MEMORY;
    if (status == SKEW_OK)
        *out = rows;
    else
        sk_integral_rows_destroy(rows);
    return status;
}

void sk_integral_rows_destroy(sk_integral_rows *rows) {
    if (rows)
        free(rows->weights);
    free(rows);
}
