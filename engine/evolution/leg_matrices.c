/* The matrices are the propagator's answers to unit vectors. */
#include "engine/evolution/leg_matrices.h"

#include "engine/evolution/propagator.h"
#include "engine/numeric/vector.h"

#include <string.h>

typedef struct {
    sk_shape shape;
    sk_matrix *blocks;
    sk_parton source;
    size_t first_column;
} column_reader;

static void store(const column_reader *reader, sk_block_role role, size_t member,
                  const double *field) {
    if (reader->blocks[role].entries)
        sk_matrix_set_column(&reader->blocks[role], reader->first_column + member,
                             field + member * reader->shape.stride);
}

static void read_columns(void *context, size_t path, const double *change) {
    const column_reader *reader = context;
    const sk_shape *shape = &reader->shape;
    const sk_matrix *blocks = reader->blocks;
    bool from_quark = reader->source == SK_QUARK;
    (void)path;
    for (size_t member = 0; member < shape->members; member++) {
        store(reader, from_quark ? SK_GQ : SK_GG, member, change);
        store(reader, from_quark ? SK_QQ : SK_QG, member, change + sk_mixing_field(shape, 0));
        if (from_quark)
            store(reader, SK_LONE, member, change + sk_lone_field(shape, 0));
        /* The second flavor has gained only what all flavors share. */
        if (from_quark && blocks[SK_SHARED].entries)
            store(reader, SK_SHARED, member, change + sk_mixing_field(shape, 1));
    }
}

static void fill_units(const column_reader *reader, double *state) {
    const sk_shape *shape = &reader->shape;
    memset(state, 0, sk_state_size(shape) * sizeof *state);
    for (size_t member = 0; member < shape->members; member++) {
        double *unit = state + member * shape->stride + reader->first_column + member;
        unit[reader->source == SK_QUARK ? sk_mixing_field(shape, 0) : 0] = 1;
        if (reader->source == SK_QUARK && sk_has_lone_parts(shape->layout))
            unit[sk_lone_field(shape, 0)] = 1;
    }
}

static skew_status build_leg(const skew_plan *plan, const skew_evolution *evolution,
                             const sk_path *path, sk_matrix *blocks, skew_workspace *workspace) {
    skew_layout layout = plan->grid->layout;
    size_t count = plan->node_count;
    bool shares = layout == SKEW_FLAVORS && plan->channels->mixes;
    for (int role = 0; role < SK_BLOCKS; role++)
        if ((plan->blocks[role].entries || (role == SK_SHARED && shares)) &&
            !sk_matrix_create(&blocks[role], count, count))
            return SKEW_ERROR_MEMORY;

    column_reader reader = {
        .shape = {layout, layout == SKEW_FLAVORS ? (size_t)path->legs[0].nf : 1, 1, plan->stride},
        .blocks = blocks};
    size_t most = reader.shape.members = sk_propagator_members(&reader.shape);
    sk_propagator propagator = {.plan = plan,
                                .evolution = evolution,
                                .shape = &reader.shape,
                                .workspace = workspace,
                                .arrive = read_columns,
                                .context = &reader};
    double *state;
    sk_claim claims[] = {{&state, sk_state_size(&reader.shape)},
                         {&propagator.memory, sk_propagator_memory(plan->method, &reader.shape)}};
    skew_status status = sk_workspace_claim(workspace, claims, 2);
    for (reader.source = SK_QUARK; reader.source <= (sk_has_gluon(layout) ? SK_GLUON : SK_QUARK);
         reader.source++) {
        for (size_t column = 0; column < count && status == SKEW_OK; column += most) {
            reader.first_column = column;
            reader.shape.members = count - column < most ? count - column : most;
            fill_units(&reader, state);
            propagator.state = state;
            status = sk_propagate(&propagator, path, 1);
        }
    }
    if (shares)
        sk_matrix_add(&blocks[SK_QQ], &blocks[SK_QQ], -1, &blocks[SK_SHARED]);
    for (int role = 0; role < SK_BLOCKS; role++)
        sk_matrix_seal(&blocks[role]);
    return status;
}

skew_status sk_leg_matrices_create(const skew_plan *plan, const skew_evolution *evolution,
                                   double q2_to, skew_workspace *workspace, sk_leg_matrices *op) {
    op->steps = evolution->steps;
    skew_status status = sk_paths_find(evolution, &q2_to, 1, &op->path);
    for (int l = 0; l < op->path.leg_count && status == SKEW_OK; l++) {
        sk_path along = sk_path_along(&op->path, l);
        status = build_leg(plan, evolution, &along, op->legs[l], workspace);
    }
    return status;
}

size_t sk_leg_matrices_members(const sk_shape *shape) {
    return 2 * sk_propagator_members(shape);
}

static void apply_legs(const sk_leg_matrices *op, sk_batch *batch, double *change,
                       double *scratch) {
    size_t size = sk_state_size(&batch->shape);
    double *gain = scratch + 2 * size;
    if (op->path.leg_count == 0)
        memset(change, 0, size * sizeof *change);
    for (int l = 0; l < op->path.leg_count; l++) {
        sk_flavor_matrix kernel = {op->legs[l], op->path.legs[l].nf, 1, 0};
        if (l == 0) {
            sk_flavor_matrix_apply(&kernel, &batch->shape, 1, batch->state, change, scratch);
        } else {
            sk_vector_add(batch->evolved, batch->state, 1, change, size);
            sk_flavor_matrix_apply(&kernel, &batch->shape, 1, batch->evolved, gain, scratch);
            sk_vector_add(change, change, 1, gain, size);
        }
    }
}

skew_status sk_leg_matrices_apply(const sk_leg_matrices *op, sk_batch *batch,
                                  skew_workspace *workspace) {
    double *change, *scratch;
    sk_claim claims[SK_BATCH_CLAIMS + 2];
    sk_batch_claim(batch, sk_leg_matrices_members(&batch->shape), claims);
    claims[SK_BATCH_CLAIMS] = (sk_claim){&change, sk_state_size(&batch->shape)};
    claims[SK_BATCH_CLAIMS + 1] = (sk_claim){&scratch, 3 * sk_state_size(&batch->shape)};
    skew_status status = sk_workspace_claim(workspace, claims, SK_BATCH_CLAIMS + 2);
    for (size_t first = 0; first < batch->input->members && status == SKEW_OK;
         first += batch->most_members) {
        status =
            sk_workspace_stopped(workspace) ? SKEW_ERROR_STOPPED : sk_batch_inspect(batch, first);
        if (status == SKEW_OK) {
            sk_batch_load(batch);
            apply_legs(op, batch, change, scratch);
            sk_batch_arrive(batch, 0, change);
        }
    }
    return status == SKEW_OK ? sk_batch_end(batch) : status;
}

size_t sk_leg_matrices_bytes(const sk_leg_matrices *op) {
    size_t bytes = 0;
    for (int l = 0; l < SK_MAX_LEGS; l++)
        for (int role = 0; role < SK_BLOCKS; role++)
            bytes += sk_matrix_bytes(&op->legs[l][role]);
    return bytes;
}

void sk_leg_matrices_destroy(sk_leg_matrices *op) {
    for (int l = 0; l < SK_MAX_LEGS; l++)
        for (int role = 0; role < SK_BLOCKS; role++)
            sk_matrix_destroy(&op->legs[l][role]);
}
