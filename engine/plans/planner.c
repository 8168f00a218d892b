#include "engine/plans/planner.h"

#include "engine/grids/mesh_choice.h"
#include "engine/numeric/vector.h"
#include "engine/plans/inspector.h"
#include "engine/plans/sampler.h"

#include <stdlib.h>
#include <string.h>

skew_status sk_plan_check_method(const skew_grid *grid, skew_method method) {
    if (!grid || (unsigned)method > SKEW_SIMPSON)
        return SKEW_ERROR_ARGUMENT;
    bool fits = method == SKEW_SPECTRAL || (grid->kind == SK_GRID_LOG && grid->n >= 5);
    return fits ? SKEW_OK : SKEW_ERROR_METHOD;
}

static bool place_nodes(skew_plan *plan) {
    bool spectral = plan->method == SKEW_SPECTRAL;
    if (spectral)
        sk_mesh_choose(plan->grid, plan->rival, &plan->mesh);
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
    for (size_t i = 0; i < SK_INTEGRALS; i++)
        plan->integrals[i] = plan->vectors + i * plan->stride;
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
        plan->measure[parton] = plan->vectors + (SK_INTEGRALS + parton) * plan->stride;
        for (size_t j = 0; j < plan->node_count; j++)
            plan->measure[parton][j] = sk_parton_weight(parton, plan->grid->xi, plan->nodes[j].x);
    }
    return true;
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

/* An odd function stays exactly zero at x = 0. Also measures the spectrum by the diagonal. */
static void finish_block(skew_plan *plan, const sk_channel *channel) {
    const sk_kernel *kernel = channel->kernel;
    bool diagonal = kernel->target == kernel->source;
    int target_parity = diagonal ? channel->parity : -channel->parity;
    for (size_t j = 0; j < plan->node_count; j++) {
        double *column = sk_matrix_column(channel->block, j);
        if (target_parity < 0 && plan->grid->xi > 0)
            column[0] = 0;
        if (diagonal)
            plan->radius = fmax(plan->radius, fabs(column[j]));
    }
    sk_matrix_seal(channel->block);
}

static bool discretise(skew_plan *plan) {
    sk_channel channels[SK_BLOCKS];
    int count = list_channels(plan, channels);
    for (int c = 0; c < count; c++)
        if (!sk_matrix_create(channels[c].block, plan->node_count, plan->node_count))
            return false;
    bool done = plan->method == SKEW_SPECTRAL
                    ? sk_spectral_discretise(&plan->mesh, channels, count, plan->integrals)
                    : sk_simpson_discretise(plan->grid, channels, count, plan->integrals);
    for (int c = 0; c < count && done; c++)
        finish_block(plan, &channels[c]);
    return done;
}

static bool map_input(skew_plan *plan, sk_parton parton) {
    sk_interpolation how = sk_plan_interpolation(plan, parton);
    int sides = sk_grid_has_negative_x(plan->grid) ? 2 : 1;
    sk_sparse *map = &plan->load[parton];
    if (!sk_sparse_create(map, (size_t)sides * plan->node_count, sk_interpolation_width(&how)))
        return false;
    for (int side = 0; side < sides; side++) {
        for (size_t j = 0; j < plan->node_count; j++) {
            sk_stencil row = sk_interpolate(&how, plan->nodes[j], side == 0 ? 1 : -1);
            sk_sparse_append(map, &row);
        }
    }
    return true;
}

static uint64_t mix_in(uint64_t hash, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    hash = (hash ^ bits) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static uint64_t fingerprint(const skew_grid *grid, skew_spin spin, skew_method method, bool rival) {
    const double settings[] = {grid->xi, grid->layout, spin, method, rival};
    uint64_t hash = 1;
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        hash = mix_in(hash, settings[i]);
    for (int i = 0; i < grid->count; i++)
        hash = mix_in(hash, grid->given[i]);
    return hash;
}

static skew_status create(const skew_grid *grid, skew_spin spin, skew_method method, bool rival,
                          skew_plan **out) {
    skew_status status =
        out && sk_spin_find(spin) ? sk_plan_check_method(grid, method) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    skew_plan *plan = calloc(1, sizeof *plan);
    if (!plan)
        return SKEW_ERROR_MEMORY;
    plan->grid = sk_grid_copy(grid);
    plan->spin = spin;
    plan->channels = sk_spin_find(spin);
    plan->method = method;
    plan->rival = rival;
    plan->fingerprint = fingerprint(grid, spin, method, rival);
    if (plan->grid && place_nodes(plan) && discretise(plan) && map_input(plan, SK_QUARK) &&
        (!sk_has_gluon(grid->layout) || map_input(plan, SK_GLUON)) &&
        sk_sampler_create(plan, NULL, (size_t)grid->count, &plan->on_grid) == SKEW_OK &&
        sk_inspector_create(plan, &plan->inspector)) {
        *out = plan;
        return SKEW_OK;
    }
    skew_plan_destroy(plan);
    return SKEW_ERROR_MEMORY;
}

skew_status skew_plan_create_with(const skew_grid *grid, const skew_plan_options *options,
                                  skew_plan **plan) {
    if (!options || options->order != SKEW_LO)
        return SKEW_ERROR_ARGUMENT;
    return create(grid, options->spin, options->rival ? SKEW_SPECTRAL : options->method,
                  options->rival, plan);
}

skew_status skew_plan_create(const skew_grid *grid, skew_spin spin, skew_method method,
                             skew_plan **plan) {
    return create(grid, spin, method, false, plan);
}

skew_status skew_plan_create_rival(const skew_grid *grid, skew_spin spin, skew_plan **plan) {
    return create(grid, spin, SKEW_SPECTRAL, true, plan);
}

size_t skew_plan_bytes(const skew_plan *plan) {
    size_t bytes = sizeof *plan + plan->grid->bytes + plan->inspector.bytes +
                   plan->stride * (sizeof(sk_point) + sizeof(double) * (SK_INTEGRALS + SK_PARTONS));
    for (int role = 0; role < SK_BLOCKS; role++)
        bytes += sk_matrix_bytes(&plan->blocks[role]);
    for (int parton = 0; parton < SK_PARTONS; parton++)
        bytes += plan->load[parton].bytes + plan->on_grid->input[parton].bytes +
                 plan->on_grid->change[parton].bytes;
    return bytes;
}

void skew_plan_destroy(skew_plan *plan) {
    if (!plan)
        return;
    sk_inspector_destroy(&plan->inspector);
    skew_sampler_destroy(plan->on_grid);
    for (int parton = 0; parton < SK_PARTONS; parton++)
        sk_sparse_destroy(&plan->load[parton]);
    for (int role = 0; role < SK_BLOCKS; role++)
        sk_matrix_destroy(&plan->blocks[role]);
    free(plan->vectors);
    free(plan->nodes);
    skew_grid_destroy(plan->grid);
    free(plan);
}
