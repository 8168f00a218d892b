#include "engine/form_factors/cost.h"

#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/fold.h"
#include "engine/form_factors/fold_plan.h"
#include "engine/support/work.h"

#define TYPICAL_RADIUS 150 /* of K0; K1's is seven times that */

/* Of the series that take one complex row along a path, in products with K. */
static double products_along(const sk_reaction *reaction, const sk_path *path) {
    double products = 0;
    for (const sk_leg *leg = path->stretches; leg < path->stretches + path->stretch_count; leg++) {
        bool two_loops = reaction->order == SKEW_NLO;
        double length =
            TYPICAL_RADIUS * (fabs(leg->tau) + (two_loops ? 7 * fabs(leg->two_loop_tau) : 0));
        products += (two_loops ? 5 : 2) * (20 + (leg->tau > 0 ? 2 : 4) * length);
    }
    return products;
}

static double evolution_seconds(const sk_reaction *reaction, const skew_points *points,
                                const sk_z_mesh *z_mesh) {
    sk_range scales = sk_points_scale_range(reaction, points);
    sk_path low, high;
    if (sk_path_to(reaction, scales.low, &low) != SKEW_OK ||
        sk_path_to(reaction, scales.high, &high) != SKEW_OK)
        return 0;
    /* An interval ends at each threshold, and spans less where the coupling is large. */
    double intervals = 1 + low.stretch_count + high.stretch_count +
                       10 * (high.tau - low.tau) * fmax(1, pow(2 * low.alpha_to, 2));
    bool each = reaction->process->second_photon;
    double count = (double)points->count, stride = (double)z_mesh->stride, blocks = 0;
    double rows = each ? count : fmin(count, intervals * z_mesh->resolution.scale_nodes);
    sk_functionals functionals;
    sk_functionals_list(reaction, &functionals);
    for (int k = 0; k < functionals.count; k++)
        blocks += functionals.of[k].mixes ? fmin(functionals.of[k].count + 2, 7) : 1;
    double products = fmax(products_along(reaction, &low), products_along(reaction, &high));
    return sk_work_seconds(SK_WORK_PRODUCT, rows * products * blocks * stride * stride) +
           sk_work_seconds(SK_WORK_FUNCTION,
                           (each ? 50 * count : 20) * stride * reaction->process->term_count);
}

/* Of one node of one point. */
static double folding_seconds(const sk_shape_list *list, size_t *profiles) {
    double functions = 0;
    for (const sk_part_shape *shape = list->shapes; shape < list->shapes + list->count; shape++) {
        const sk_part_shape *first = list->shapes;
        while (!sk_share_fold(*first, *shape))
            first++;
        bool profile = shape->n == SK_NO_GEGENBAUER;
        *profiles += profile;
        functions += profile ? sk_fold_functions(shape->b) * (first == shape ? 1 : 0.15) : 0.1;
    }
    return sk_work_seconds(SK_WORK_FUNCTION, functions);
}

skew_compton_cost sk_form_factor_cost(const sk_reaction *reaction, const skew_points *points,
                                      const sk_shape_list *shapes) {
    sk_range xi = sk_points_xi_range(points);
    sk_kernels_kind kind = sk_kernels_kind_for(reaction, points);
    sk_z_mesh z_mesh;
    sk_z_mesh_lay_out(&z_mesh, kind.lowest_xi, reaction->digits, SK_MAIN);
    size_t count = points->count, stride = z_mesh.stride, profiles = 0;
    size_t betas = sk_beta_mesh_stride(xi, reaction), blocks = kind.has_lone ? 5 : 4;
    double nodes = SK_LEVELS * (double)count * (double)stride,
           folding = folding_seconds(shapes, &profiles) * (reaction->fine ? 3 : 1);
    double common =
        evolution_seconds(reaction, points, &z_mesh) + sk_work_seconds(SK_WORK_FUNCTION, 5 * nodes);
    size_t entries = (stride + 9) * stride * SK_LEVELS * blocks,
           widths = profiles * betas + shapes->count - profiles;
    size_t kernels_bytes = sizeof(sk_form_factor_kernels) +
                           sizeof(double) * entries * (kind.order == SKEW_NLO ? 3 : 1);
    return (skew_compton_cost){
        .kernels_seconds =
            sk_work_seconds(SK_WORK_FUNCTION, (kind.order == SKEW_NLO ? 6 : 1) * (double)entries),
        .plan_seconds = common + nodes * folding,
        .evaluate_seconds = sk_work_seconds(SK_WORK_VALUE, 2 * (double)betas * (double)(count + 8)),
        .rows_seconds = common + sk_work_seconds(SK_WORK_FUNCTION, 10 * nodes),
        .kernels_bytes = kernels_bytes,
        .plan_bytes = sizeof(sk_folded_plan) + (shapes->count + 1) * (sizeof(sk_folded) + 128) +
                      count * (32 + 2 * widths * (sizeof(double) + sizeof(float))),
        /* Making the kernels takes one of evolution's plans, which is smaller than they are. */
        .scratch_bytes = kernels_bytes + (1 << 20) + sk_evolve_rows_bytes(reaction, stride) +
                         sk_fold_plan_bytes(shapes->count, reaction->threads) +
                         count * (2 * sizeof(sk_row_kinematics) + sizeof(sk_row_start))};
}
