#include "engine/plans/planner.h"

#include "engine/grids/mesh_choice.h"
#include "engine/numeric/vector.h"
#include "engine/plans/compton/rows.h"
#include "engine/plans/inspector.h"
#include "engine/plans/sampler.h"
#include "engine/plans/two_loop/discretise.h"
#include "engine/support/hash.h"

#include <stdlib.h>
#include <string.h>

skew_status sk_plan_check(const skew_grid *grid, const skew_plan_options *options) {
    if (!grid || !options || !sk_spin_find(options->spin) || (unsigned)options->order > SKEW_NLO ||
        (unsigned)sk_plan_method(options) > SKEW_SIMPSON)
        return SKEW_ERROR_ARGUMENT;
    if (sk_plan_method(options) == SKEW_SPECTRAL)
        return SKEW_OK;
    if (options->order != SKEW_LO)
        return SKEW_ERROR_ORDER;
    return grid->kind == SK_GRID_LOG && grid->n >= 5 ? SKEW_OK : SKEW_ERROR_METHOD;
}

static bool place_nodes(skew_plan *plan) {
    bool spectral = plan->method == SKEW_SPECTRAL;
    if (spectral)
        sk_mesh_choose(plan->grid, plan->finer, &plan->mesh);
    plan->node_count = (size_t)(spectral ? plan->mesh.node_count : plan->grid->half_count);
    plan->stride = sk_round_up(plan->node_count, SK_STRIP);
    plan->nodes = malloc(plan->node_count * sizeof *plan->nodes);
    plan->vectors = sk_vector_create((SK_INTEGRALS + SK_PARTONS) * plan->stride);
    if (!plan->nodes || !plan->vectors)
        return false;
    if (spectral)
        sk_mesh_place_nodes(&plan->mesh, plan->nodes);
    else
        memcpy(plan->nodes, plan->grid->half, plan->node_count * sizeof *plan->nodes);
    while (plan->nodes[plan->xi_node].gap < 0)
        plan->xi_node++;
    while (spectral && plan->mesh.demands.power > 0 &&
           plan->nodes[plan->tail_node + 1].x < SK_POINTWISE_X)
        plan->tail_node++;
    for (size_t i = 0; i < SK_INTEGRALS; i++)
        plan->integrals[i] = plan->vectors + i * plan->stride;
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
        plan->measure[parton] = plan->vectors + (SK_INTEGRALS + parton) * plan->stride;
        for (size_t j = 0; j < plan->node_count; j++)
            plan->measure[parton][j] = sk_parton_weight(parton, plan->grid->xi, plan->nodes[j].x);
    }
    return true;
}

static bool is_diagonal(sk_block_role role) {
    return role == SK_LONE || role == SK_QQ || role == SK_GG;
}

static int list_channels(skew_plan *plan, sk_channel *channels) {
    const sk_spin *spin = plan->channels;
    int quark = spin->parity[SK_QUARK], gluon = spin->parity[SK_GLUON], count = 0;
    channels[count++] = (sk_channel){&spin->qq, quark, &plan->blocks[SK_QQ]};
    if (sk_has_lone_parts(plan->grid->layout))
        channels[count++] = (sk_channel){&spin->qq, -quark, &plan->blocks[SK_LONE]};
    if (sk_has_gluon(plan->grid->layout))
        channels[count++] = (sk_channel){&spin->gg, gluon, &plan->blocks[SK_GG]};
    if (sk_has_gluon(plan->grid->layout) && spin->mixes) {
        channels[count++] = (sk_channel){&spin->qg, gluon, &plan->blocks[SK_QG]};
        channels[count++] = (sk_channel){&spin->gq, quark, &plan->blocks[SK_GQ]};
    }
    return count;
}

/* An odd function stays exactly zero at x = 0. */
static void finish_block(const skew_plan *plan, sk_block_role role, sk_matrix *block) {
    const int *parity = plan->channels->parity;
    int of_target = role == SK_GQ || role == SK_GG ? parity[SK_GLUON]
                    : role == SK_LONE              ? -parity[SK_QUARK]
                                                   : parity[SK_QUARK];
    for (size_t j = 0; j < block->columns && of_target < 0 && plan->grid->x_min == 0; j++)
        *sk_matrix_at(block, 0, j) = 0;
    sk_matrix_seal(block);
}

/* Returns the size of the spectrum, as the diagonal shows it. */
static double finish_blocks(const skew_plan *plan, sk_matrix blocks[SK_BLOCKS]) {
    double radius = 0;
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        finish_block(plan, role, &blocks[role]);
        for (size_t j = 0; j < blocks[role].columns && is_diagonal(role); j++)
            radius = fmax(radius, fabs(*sk_matrix_at(&blocks[role], j, j)));
    }
    return radius;
}

static bool discretise(skew_plan *plan, const skew_workspace *watched) {
    sk_channel channels[SK_BLOCKS];
    int count = list_channels(plan, channels);
    for (int c = 0; c < count; c++)
        if (sk_workspace_stopped(watched) ||
            !sk_matrix_create(channels[c].block, plan->node_count, plan->node_count))
            return false;
    bool done = plan->method == SKEW_SPECTRAL
                    ? sk_spectral_discretise(&plan->mesh, channels, count, plan->integrals, watched)
                    : sk_simpson_discretise(plan->grid, channels, count, plan->integrals, watched);
    plan->radius = done ? finish_blocks(plan, plan->blocks) : 0;
    for (int role = 0; role < SK_BLOCKS && plan->method == SKEW_SPECTRAL; role++)
        done = done && (!plan->blocks[role].entries ||
                        sk_matrix_round(&plan->blocks[role], &plan->rounded[role]));
    return done;
}

/* The parts of K1 are added up on the strips of the first, so that one starts with the earliest. */
static void align_strips(sk_matrix *first, const sk_matrix *other) {
    for (size_t strip = 0; strip < other->rows / SK_STRIP; strip++)
        if (other->first[strip] < first->first[strip])
            first->first[strip] = other->first[strip];
}

static bool discretise_two_loop(skew_plan *plan, const skew_workspace *watched) {
    sk_matrix *constant = plan->two_loop[0], *per_flavor = plan->two_loop[1];
    size_t count = plan->node_count;
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        bool exists = plan->blocks[role == SK_SHARED ? SK_QG : role].entries;
        bool has_slope = exists && role != SK_SHARED && role != SK_QG;
        if ((exists && !sk_matrix_create(&constant[role], count, count)) ||
            (has_slope && !sk_matrix_create(&per_flavor[role], count, count)))
            return false;
    }
    if (!sk_two_loop_discretise(&plan->mesh, plan->spin, constant, per_flavor, watched))
        return false;
    /* More flavors only make the diagonal smaller. */
    plan->two_loop_radius = finish_blocks(plan, constant);
    finish_blocks(plan, per_flavor);
    for (sk_block_role role = 0; role < SK_BLOCKS; role++)
        align_strips(&constant[role], &per_flavor[role]);
    align_strips(&constant[SK_QQ], &constant[SK_SHARED]);
    return true;
}

static bool add_compton_rows(skew_plan *plan) {
    if (!sk_plan_has_form_factor(plan))
        return true;
    if ((plan->compton = sk_vector_create(SK_COMPTON_ROWS * plan->stride)))
        sk_compton_rows(&plan->mesh, plan->spin, SK_DVCS_PHOTONS, plan->stride, plan->compton);
    return plan->compton != NULL;
}

static uint64_t fingerprint(const skew_plan *plan) {
    const skew_grid *grid = plan->grid;
    const double settings[] = {grid->xi,    grid->layout, plan->spin,
                               plan->order, plan->method, plan->finer};
    return sk_hash(sk_hash(1, settings, sizeof settings), grid->given,
                   (size_t)grid->count * sizeof(double));
}

static bool build(skew_plan *plan, const skew_workspace *watched) {
    const skew_grid *grid = plan->grid;
    plan->fingerprint = fingerprint(plan);
    return place_nodes(plan) && discretise(plan, watched) &&
           (plan->order == SKEW_LO ||
            (discretise_two_loop(plan, watched) && add_compton_rows(plan))) &&
           sk_sampler_map_input(plan) &&
           sk_sampler_create(plan, NULL, (size_t)grid->count, &plan->on_grid) == SKEW_OK &&
           !sk_workspace_stopped(watched) && sk_inspector_create(plan, &plan->inspector);
}

skew_status sk_plan_create(const skew_grid *grid, const skew_plan_options *options,
                           const skew_workspace *watched, skew_plan **plan) {
    skew_status status = plan ? sk_plan_check(grid, options) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    skew_plan *made = calloc(1, sizeof *made);
    if (!made)
        return SKEW_ERROR_MEMORY;
    made->grid = sk_grid_copy(grid);
    made->spin = options->spin;
    made->channels = sk_spin_find(options->spin);
    made->order = options->order;
    made->method = sk_plan_method(options);
    made->finer = options->rival;
    if (!made->grid || !build(made, watched)) {
        skew_plan_destroy(made);
        return sk_workspace_stopped(watched) ? SKEW_ERROR_STOPPED : SKEW_ERROR_MEMORY;
    }
    *plan = made;
    return SKEW_OK;
}

skew_status skew_plan_create_with(const skew_grid *grid, const skew_plan_options *options,
                                  skew_plan **plan) {
    return sk_plan_create(grid, options, NULL, plan);
}

skew_status skew_plan_create(const skew_grid *grid, skew_spin spin, skew_method method,
                             skew_plan **plan) {
    return skew_plan_create_with(grid, &(skew_plan_options){.spin = spin, .method = method}, plan);
}

skew_status skew_plan_create_rival(const skew_grid *grid, skew_spin spin, skew_plan **plan) {
    return skew_plan_create_with(grid, &(skew_plan_options){.spin = spin, .rival = true}, plan);
}

/* A rounded view holds each strip from its first column on. */
static size_t rounded_bytes(const sk_matrix *view) {
    size_t columns = view->rounded ? 1 : 0;
    for (size_t strip = 0; view->rounded && strip < view->rows / SK_STRIP; strip++)
        columns += view->columns - view->first[strip];
    return columns * SK_STRIP * sizeof(float);
}

size_t skew_plan_bytes(const skew_plan *plan) {
    size_t bytes = sizeof *plan + plan->grid->bytes + plan->inspector.bytes +
                   plan->stride * (sizeof(sk_point) + sizeof(double) * (SK_INTEGRALS + SK_PARTONS));
    bytes += plan->compton ? SK_COMPTON_ROWS * plan->stride * sizeof(double) : 0;
    for (int role = 0; role < SK_BLOCKS; role++)
        bytes += sk_matrix_bytes(&plan->blocks[role]) + rounded_bytes(&plan->rounded[role]) +
                 sk_matrix_bytes(&plan->two_loop[0][role]) +
                 sk_matrix_bytes(&plan->two_loop[1][role]);
    for (int parton = 0; parton < SK_PARTONS; parton++)
        bytes += plan->load[parton].bytes;
    return bytes + sk_sampler_bytes(plan->on_grid);
}

void skew_plan_destroy(skew_plan *plan) {
    if (!plan)
        return;
    sk_inspector_destroy(&plan->inspector);
    skew_sampler_destroy(plan->on_grid);
    for (int parton = 0; parton < SK_PARTONS; parton++)
        sk_sparse_destroy(&plan->load[parton]);
    for (int role = 0; role < SK_BLOCKS; role++) {
        free(plan->rounded[role].rounded);
        sk_matrix_destroy(&plan->blocks[role]);
        sk_matrix_destroy(&plan->two_loop[0][role]);
        sk_matrix_destroy(&plan->two_loop[1][role]);
    }
    free(plan->compton);
    free(plan->vectors);
    free(plan->nodes);
    skew_grid_destroy(plan->grid);
    free(plan);
}
