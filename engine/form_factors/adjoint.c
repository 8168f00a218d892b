/* r H is constant along the way, so dr/dtau = -r (K0 + s K1), with s = alpha_s / (2 pi). Each row
 * takes steps of its own length, as a power series whose terms follow from those of s. K's spectrum
 * lies between -radius and about 0: centring it on 0 halves the number of terms. */
#include "engine/form_factors/adjoint.h"

#include "engine/numeric/aligned.h"
#include "engine/numeric/vector.h"
#include "engine/numeric/workspace.h"
#include "engine/qcd/coupling_series.h"

#include <stdlib.h>
#include <string.h>

enum { TERMS = SK_COUPLING_TERMS, SPARE_STATES = 3 };
/* Of a step, in |tau| times half the radius. Downward, smooth GPDs see terms that cancel. */
#define LONGEST_UPWARD 14.0
#define LONGEST_DOWNWARD 4.0

struct sk_adjoint {
    const sk_row_kernels *kernels;
    const sk_reaction *reaction;
    const skew_workspace *workspace;
    const sk_flavor_channels *channels;
    size_t stride, count;
    size_t field, size; /* of one channel's rows, and of those of the gluon and the active quarks */
    int nf;             /* of the stretch, and of `two_loop` */
    sk_matrix two_loop[SK_BLOCKS];
    double *measure, *mixture, *sum, *gain, *terms;
    /* Of the step at hand. */
    double centre, lengths[SK_MOST_STARTS];
    sk_coupling_series couplings[SK_MOST_STARTS];
};

static size_t state_size(const sk_reaction *reaction, size_t stride) {
    return (size_t)(reaction->layout == SKEW_FLAVORS ? SKEW_COMPONENTS : 2) * SK_MOST_STARTS * 2 *
           stride;
}

static size_t vector_bytes(const sk_reaction *reaction, size_t stride) {
    return sizeof(double) *
           ((TERMS + SPARE_STATES) * state_size(reaction, stride) + SK_PARTONS * stride);
}

size_t sk_adjoint_bytes(const sk_reaction *reaction, size_t stride) {
    size_t entries = reaction->order == SKEW_NLO ? SK_BLOCKS * (stride + 9) * stride : 0;
    return sizeof(sk_adjoint) + vector_bytes(reaction, stride) + sizeof(double) * entries;
}

sk_adjoint *sk_adjoint_create(const sk_row_kernels *kernels, const sk_reaction *reaction,
                              const skew_workspace *workspace) {
    const sk_mesh *mesh = &kernels->z_mesh.mesh;
    size_t stride = kernels->z_mesh.stride, nodes = (size_t)mesh->node_count;
    sk_adjoint *a = malloc(sizeof *a);
    if (!a)
        return NULL;
    *a = (sk_adjoint){kernels, reaction, workspace, .stride = stride};
    /* Not zeroed, so that the pages of terms that are never reached are never touched. */
    a->measure = sk_aligned_alloc(vector_bytes(reaction, stride));
    bool made = a->measure != NULL;
    for (int role = 0; role < SK_BLOCKS && made; role++)
        made = !kernels->two_loop[0][role].entries ||
               sk_matrix_create(&a->two_loop[role], nodes, nodes);
    if (!made) {
        sk_adjoint_destroy(a);
        return NULL;
    }
    a->mixture = a->measure + SK_PARTONS * stride;
    a->sum = a->mixture + state_size(reaction, stride);
    a->gain = a->sum + state_size(reaction, stride);
    a->terms = a->gain + state_size(reaction, stride);
    memset(a->measure, 0, SK_PARTONS * stride * sizeof(double));
    for (sk_parton parton = 0; parton < SK_PARTONS; parton++)
        for (size_t j = 0; j < nodes; j++)
            a->measure[parton * stride + j] =
                1 / sk_parton_weight(parton, mesh->xi, mesh->nodes[nodes - 1 - j].x);
    return a;
}

void sk_adjoint_destroy(sk_adjoint *a) {
    if (!a)
        return;
    for (int role = 0; role < SK_BLOCKS; role++)
        sk_matrix_destroy(&a->two_loop[role]);
    free(a->measure);
    free(a);
}

static void enter(sk_adjoint *a, int nf) {
    a->size = a->field;
    for (int c = SKEW_QUARK; c < a->channels->count; c++)
        a->size += sk_active_flavors(a->channels, c, nf) > 0 ? a->field : 0;
    for (int role = 0; role < SK_BLOCKS && a->nf != nf; role++) {
        const sk_matrix *constant = &a->kernels->two_loop[0][role];
        const sk_matrix *slope = &a->kernels->two_loop[1][role];
        if (!constant->entries)
            continue;
        sk_matrix_add(&a->two_loop[role], constant, slope->entries ? nf : 0,
                      slope->entries ? slope : constant);
        sk_matrix_seal(&a->two_loop[role]);
    }
    a->nf = nf;
}

/* out += in K. The flavors meet the gluon and each other only through their sum. */
static void multiply(const sk_adjoint *a, const sk_matrix *blocks, const double *in, double *out) {
    size_t field = a->field, stride = a->stride, rows = 2 * a->count, quarks = a->size / field - 1;
    sk_matrix_apply(&blocks[a->channels->functional.lone ? SK_LONE : SK_QQ], 1, in + field, stride,
                    true, out + field, quarks * rows);
    if (!a->channels->mixes)
        return;
    double flavors[SKEW_COMPONENTS];
    for (size_t quark = 0; quark < quarks; quark++)
        flavors[quark] = sk_active_flavors(a->channels, SKEW_QUARK + (int)quark, a->nf);
    sk_vector_combine(a->sum, NULL, flavors, (int)quarks, in + field, field);
    sk_matrix_apply(&blocks[SK_GG], 1, in, stride, true, out, rows);
    sk_matrix_apply(&blocks[SK_QG], 1, a->sum, stride, true, out, rows);
    sk_matrix_apply(&blocks[SK_GQ], 1, in, stride, false, a->gain, rows);
    if (blocks[SK_SHARED].entries)
        sk_matrix_apply(&blocks[SK_SHARED], 1, a->sum, stride, true, a->gain, rows);
    for (double *part = out + field; part < out + a->size; part += field)
        sk_vector_add(part, part, 1, a->gain, field);
}

/* Which start the complex row at this offset of a state belongs to. */
static size_t start_at(const sk_adjoint *a, size_t offset) {
    return offset % a->field / (2 * a->stride);
}

/* row = factor (row + weight other) */
SK_VECTORISED static void rescale(double *row, double factor, double weight, const double *other,
                                  size_t count) {
#pragma omp simd
    for (size_t j = 0; j < count; j++)
        row[j] = factor * (row[j] + weight * other[j]);
}

static void fill_term(sk_adjoint *a, int k) {
    double *term = a->terms + (size_t)k * a->size, *last = term - a->size;
    size_t pair = 2 * a->stride;
    memset(term, 0, a->size * sizeof *term);
    if (a->reaction->order == SKEW_NLO) {
        memset(a->mixture, 0, a->size * sizeof *term);
        for (size_t at = 0; at < a->size; at += pair) {
            const double *alpha = a->couplings[start_at(a, at)].alpha;
            for (int j = 0; j < k; j++)
                if (fabs(alpha[j]) > 1e-14)
                    sk_vector_add(a->mixture + at, a->mixture + at, alpha[j] / (2 * SK_PI),
                                  last - (size_t)j * a->size + at, pair);
        }
        multiply(a, a->two_loop, a->mixture, term);
    }
    multiply(a, a->kernels->one_loop, last, term);
    for (size_t at = 0; at < a->size; at += pair) {
        double diagonal = a->centre - (at < a->field ? a->nf / 3.0 : 0);
        rescale(term + at, a->lengths[start_at(a, at)] / k, diagonal, last + at, pair);
    }
    for (size_t i = 0; i < a->count; i++)
        sk_coupling_series_extend(&a->couplings[i]);
}

/* The largest share that a state has of what any start's series will add up to. */
static double share_of(const sk_adjoint *a, const double *state, const double *totals,
                       double sizes[SK_MOST_STARTS]) {
    memset(sizes, 0, SK_MOST_STARTS * sizeof *sizes);
    for (size_t at = 0; at < a->size; at += a->stride)
        sizes[start_at(a, at)] += sk_vector_absolute_dot(
            a->measure + (at < a->field ? SK_GLUON : SK_QUARK) * a->stride, state + at, a->stride);
    double share = 0;
    for (size_t i = 0; i < a->count && totals; i++)
        share += totals[i] == 0 ? 0 : sizes[i] / totals[i];
    return share;
}

/* False if the series overflows. */
static bool take_step(sk_adjoint *a, double *rows) {
    double totals[SK_MOST_STARTS], sizes[SK_MOST_STARTS], longest = 0;
    memcpy(a->terms, rows, a->size * sizeof *rows);
    share_of(a, rows, NULL, totals);
    for (size_t i = 0; i < a->count; i++) {
        totals[i] *= exp(a->centre * a->lengths[i]);
        longest = fmax(longest, fabs(a->centre * a->lengths[i]));
    }
    for (int k = 1; k < TERMS; k++) {
        const double *term = a->terms + (size_t)k * a->size;
        fill_term(a, k);
        sk_vector_add(rows, rows, 1, term, a->size);
        /* Before this term a small one could still be followed by larger ones. */
        if (k > longest &&
            share_of(a, term, totals, sizes) <= a->kernels->z_mesh.resolution.series_tolerance) {
            for (size_t at = 0; at < a->size; at += 2 * a->stride)
                rescale(rows + at, exp(-a->centre * a->lengths[start_at(a, at)]), 0, rows + at,
                        2 * a->stride);
            return true;
        }
    }
    return false;
}

/* Back along one stretch, from where each of `at` stands, to its start. */
static skew_status cross(sk_adjoint *a, const sk_leg *stretch, sk_row_start *at, double *rows) {
    sk_beta_function beta =
        sk_beta_for(stretch->coupling_nf, a->reaction->evolution.coupling.loops);
    double longest = stretch->tau > 0 ? LONGEST_UPWARD : LONGEST_DOWNWARD;
    enter(a, stretch->nf);
    for (double steps = 2; steps > 1;) {
        double alpha = 0, tau = 0;
        for (size_t i = 0; i < a->count; i++) {
            alpha = fmax(alpha, at[i].alpha);
            tau = fmax(tau, fabs(at[i].tau));
        }
        a->centre = (a->kernels->radius + alpha / (2 * SK_PI) * a->kernels->two_loop_radius) / 2;
        steps = 1 + floor(tau / fmin(longest / a->centre, sk_coupling_series_reach(beta, alpha)));
        for (size_t i = 0; i < a->count; i++) {
            a->lengths[i] = at[i].tau / steps;
            sk_coupling_series_start(&a->couplings[i], beta, at[i].alpha, -a->lengths[i]);
        }
        if (sk_workspace_stopped(a->workspace))
            return SKEW_ERROR_STOPPED;
        if (!take_step(a, rows))
            return SKEW_ERROR_NOT_FINITE;
        for (size_t i = 0; i < a->count; i++)
            at[i] =
                (sk_row_start){at[i].tau - a->lengths[i], sk_coupling_series_sum(&a->couplings[i])};
    }
    return SKEW_OK;
}

static void reverse_nodes(const sk_adjoint *a, double *rows) {
    size_t nodes = (size_t)a->kernels->z_mesh.mesh.node_count;
    const double *end = rows + (size_t)a->channels->count * a->field;
    for (double *row = rows; row < end; row += a->stride) {
        for (size_t j = 0; 2 * j < nodes; j++) {
            double kept = row[j];
            row[j] = row[nodes - 1 - j];
            row[nodes - 1 - j] = kept;
        }
    }
}

skew_status sk_adjoint_evolve(sk_adjoint *a, const sk_flavor_channels *channels,
                              const sk_path *path, const sk_row_start *starts, size_t count,
                              double *rows) {
    sk_row_start at[SK_MOST_STARTS];
    memcpy(at, starts, count * sizeof *at);
    a->channels = channels;
    a->count = count;
    a->field = 2 * count * a->stride;
    reverse_nodes(a, rows);
    skew_status status = SKEW_OK;
    for (int s = path->stretch_count - 1; s >= 0 && status == SKEW_OK; s--) {
        status = cross(a, &path->stretches[s], at, rows);
        for (size_t i = 0; i < count && s > 0; i++)
            at[i] = (sk_row_start){path->stretches[s - 1].tau, path->stretches[s].alpha_from};
    }
    reverse_nodes(a, rows);
    return status;
}
