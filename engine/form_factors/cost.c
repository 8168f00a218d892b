#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/fold_plan.h"
#include "engine/form_factors/row_at_xi.h"

/* Cautious figures for one core. */
#define SECONDS_PER_NEW_ENTRY                                                                      \
    2e-8 /* of a block of K0; one of K1 takes TWO_LOOP_FACTOR times that */
#define TWO_LOOP_FACTOR 6
#define SECONDS_PER_PRODUCT_ENTRY 2.5e-11
#define SECONDS_PER_NODE 5e-8        /* of a row that is stretched or written */
#define SECONDS_PER_FOLDED_NODE 5e-7 /* ROUGH_FACTOR times that for a b other than 1 or 2 */
#define ROUGH_FACTOR 5
#define SECONDS_PER_DOUBLE_DVCS_ROW 4e-4
#define SECONDS_PER_BETA 4e-9 /* of an evaluation */
#define TYPICAL_RADIUS 150    /* of K0; K1's is seven times that */

/* Of the series that take one complex row along a path, in products with K. */
static double products_along(const skew_compton *compton, const sk_path *path) {
    double products = 0;
    for (const sk_leg *leg = path->stretches; leg < path->stretches + path->stretch_count; leg++) {
        bool two_loops = compton->order == SKEW_NLO;
        double length =
            TYPICAL_RADIUS * (fabs(leg->tau) + (two_loops ? 7 * fabs(leg->two_loop_tau) : 0));
        products += (two_loops ? 5 : 2) * (20 + (leg->tau > 0 ? 2 : 4) * length);
    }
    return products;
}

static double evolution_seconds(const skew_compton *compton, const skew_points *points,
                                const sk_z_mesh *z_mesh) {
    double ends[2] = {INFINITY, 0};
    for (size_t i = 0; i < points->count; i++) {
        double scale = skew_compton_scale(compton, points, i);
        ends[0] = scale < ends[0] ? scale : ends[0];
        ends[1] = scale > ends[1] ? scale : ends[1];
    }
    sk_path paths[2];
    if (sk_paths_find(&compton->evolution, ends, 2, paths) != SKEW_OK)
        return 0;
    /* An interval ends at each threshold, and spans less where the coupling is large. */
    double intervals = 1 + paths[0].stretch_count + paths[1].stretch_count +
                       10 * (paths[1].tau - paths[0].tau) * fmax(1, pow(2 * paths[0].alpha_to, 2));
    bool each = compton->process == SKEW_DOUBLE_DVCS;
    double count = (double)points->count, stride = (double)z_mesh->stride;
    double rows = each ? count : fmin(count, intervals * z_mesh->resolution.scale_nodes);
    double blocks = compton->layout == SKEW_NON_SINGLET ? 1
                    : compton->layout == SKEW_SINGLET   ? 4
                                                        : 7;
    double products = fmax(products_along(compton, &paths[0]), products_along(compton, &paths[1]));
    return rows * (SECONDS_PER_PRODUCT_ENTRY * products * blocks * stride * stride +
                   (each ? SECONDS_PER_DOUBLE_DVCS_ROW : 0));
}

skew_compton_cost skew_compton_estimate(const skew_compton *compton, const skew_points *points,
                                        const skew_part *shapes, size_t shape_count) {
    sk_range xi = sk_points_xi_range(points);
    sk_z_mesh z_mesh;
    sk_z_mesh_lay_out(&z_mesh, sk_z_mesh_lowest_xi(xi.low), compton->digits, SK_MAIN);
    sk_shape_counts counts = sk_shapes_count(shapes, shape_count);
    size_t count = points->count, stride = z_mesh.stride;
    size_t betas = sk_beta_mesh_stride(xi, compton->digits);
    size_t entries = (stride + 9) * stride * SK_LEVELS * (compton->order == SKEW_NLO ? 12 : 4);
    size_t widths = counts.profiles * betas + counts.shapes - counts.profiles;
    double nodes = SK_LEVELS * (double)count * (double)stride;
    double common = evolution_seconds(compton, points, &z_mesh) + SECONDS_PER_NODE * nodes;
    double folds = (double)(counts.folds + (ROUGH_FACTOR - 1) * counts.rough_folds);
    double new_entries = SK_LEVELS * 4 * (double)(stride * stride);
    size_t kernels_bytes = sizeof(skew_compton_kernels) + sizeof(double) * entries;
    return (skew_compton_cost){
        .kernels_seconds = SECONDS_PER_NEW_ENTRY * new_entries *
                           (compton->order == SKEW_NLO ? TWO_LOOP_FACTOR : 1),
        .plan_seconds = common + nodes * (SECONDS_PER_FOLDED_NODE * folds +
                                          SECONDS_PER_NODE * ((double)counts.profiles +
                                                              (double)counts.shapes / 20)),
        .evaluate_seconds = SECONDS_PER_BETA * (double)betas * (double)(count + 4),
        .rows_seconds = common + 2 * SECONDS_PER_NODE * nodes,
        .kernels_bytes = kernels_bytes,
        .plan_bytes = sizeof(skew_compton_plan) + (counts.shapes + 1) * (sizeof(sk_folded) + 128) +
                      count * (16 + 2 * widths * (sizeof(double) + sizeof(float))),
        /* Making the kernels takes one of evolution's plans, which is smaller than they are. */
        .scratch_bytes = kernels_bytes + (1 << 20) + sk_evolve_rows_bytes(compton, stride) +
                         sk_fold_plan_bytes(counts.shapes) +
                         count * (2 * sizeof(sk_kinematics) + sizeof(sk_row_start))};
}
