/* The matrices against the exact conformal moments up to N = 8: d m_N / d ln Q^2 gains s^2 times
 * the sum of xi^(N-K) G[N, K] m_K. In moments.json, the diagonal of G is the forward anomalous
 * dimension and the rest is from Belitsky and Mueller, hep-ph/9804379, not from the kernels. */
#include "tests/engine/two_loop/all.h"

#include "engine/numeric/polynomial.h"

#include <jansson.h>

enum { MAX_MOMENTS = 8 };

typedef struct {
    const char *name;
    skew_spin spin;
    sk_block_role role; /* SK_SHARED stands for the whole singlet */
} channel;

static const channel CHANNELS[] = {
    {"odd", SKEW_UNPOLARIZED, SK_QQ},   {"even", SKEW_UNPOLARIZED, SK_LONE},
    {"V", SKEW_UNPOLARIZED, SK_SHARED}, {"even", SKEW_POLARIZED, SK_QQ},
    {"odd", SKEW_POLARIZED, SK_LONE},   {"A", SKEW_POLARIZED, SK_SHARED},
    {"Todd", SKEW_TRANSVERSITY, SK_QQ}, {"Teven", SKEW_TRANSVERSITY, SK_LONE},
    {"Tg", SKEW_TRANSVERSITY, SK_GG},
};

/* xi^k C_k^lambda(x / xi), scaled to the leading term x^k. */
static double gegenbauer(int degree, double lambda, double xi, double x) {
    double previous = 0, value = 1;
    for (int k = 0; k < degree; k++) {
        double next = x * value - xi * xi * k * (k + 2 * lambda - 1) /
                                      (4 * (k + lambda) * (k + lambda - 1)) * previous;
        previous = value;
        value = next;
    }
    return value;
}

typedef struct {
    sk_parton parton;
    int n, degree;
    double *weights; /* on the nodes */
} moment;

static moment new_moment(const sk_mesh *mesh, const json_t *label) {
    bool gluon = strcmp(json_string_value(json_array_get(label, 0)), "gluon") == 0;
    int n = (int)json_integer_value(json_array_get(label, 1));
    moment m = {gluon ? SK_GLUON : SK_QUARK, n, n - 1 - gluon,
                new_doubles((size_t)mesh->node_count)};
    enum { POINTS = 24 };
    double t[POINTS], w[POINTS], basis[SK_STENCIL_MAX], jacobian, xi = mesh->xi;
    sk_gauss_legendre(POINTS, t, w);
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        for (int i = 0; i < POINTS; i++) {
            double x = sk_panel_point(mesh, panel, t[i], &jacobian).x;
            double weight = w[i] * jacobian * gegenbauer(m.degree, 1.5 + gluon, xi, x) /
                            sk_parton_weight(m.parton, xi, x);
            sk_panel_basis(mesh, panel, t[i], basis);
            for (int k = 0; k <= sk_panel_degree(mesh, panel); k++)
                m.weights[panel->first + k] +=
                    weight * basis[k] *
                    sk_parton_weight(m.parton, xi, mesh->nodes[panel->first + k].x);
        }
    }
    return m;
}

/* To its lowest moment every decade of x above xi adds as much, so small x counts. */
static double *new_source(const sk_mesh *mesh, const moment *lowest) {
    double *values = new_doubles((size_t)mesh->node_count), xi = mesh->xi;
    for (int i = 0; i < mesh->node_count; i++) {
        double x = mesh->nodes[i].x,
               rise = xi > 0 ? pow(x * x + 4 * xi * xi, -0.5 - lowest->degree) : 1;
        values[i] = pow(mesh->nodes[i].rest * (1 + x), 3) * pow(x, lowest->degree) * rise;
    }
    return values;
}

static double moment_of(const sk_mesh *mesh, const moment *m, const double *values, double *size) {
    double sum = 0;
    for (int i = 0; i < mesh->node_count; i++) {
        sum += m->weights[i] * values[i];
        *size += fabs(m->weights[i] * values[i]);
    }
    return sum;
}

static void add_derivative(const matrices *k1, sk_block_role role, int nf, sk_parton source,
                           const double *in, double *const out[SK_PARTONS]) {
    if (role != SK_SHARED) {
        add_product(k1, role, nf, in, out[source]);
    } else if (source == SK_QUARK) {
        add_product(k1, SK_QQ, nf, in, out[SK_QUARK]);
        add_product(k1, SK_SHARED, nf, in, out[SK_QUARK]);
        add_product(k1, SK_GQ, nf, in, out[SK_GLUON]);
    } else {
        add_product(k1, SK_QG, nf, in, out[SK_QUARK]);
        add_product(k1, SK_GG, nf, in, out[SK_GLUON]);
    }
}

/* The worst miss, relative to the absolute moments of the derivative and of the source. */
static double miss_for_source(const matrices *k1, const channel *of, const json_t *mixing, int nf,
                              const moment *moments, size_t count, const moment *lowest) {
    const sk_mesh *mesh = &k1->mesh;
    size_t nodes = (size_t)mesh->node_count;
    double *source = new_source(mesh, lowest), worst = 0;
    double *derivative[SK_PARTONS] = {new_doubles(nodes), new_doubles(nodes)};
    add_derivative(k1, of->role, nf, lowest->parton, source, derivative);
    for (size_t n = 0; n < count; n++) {
        double size = 0, miss = moment_of(mesh, &moments[n], derivative[moments[n].parton], &size);
        for (size_t k = 0; k < count && moments[k].n <= moments[n].n; k++) {
            double entry = json_number_value(json_array_get(json_array_get(mixing, n), k));
            double scale = pow(mesh->xi, moments[n].n - moments[k].n), absolute = 0;
            if (moments[k].parton == lowest->parton)
                miss -= scale * entry * moment_of(mesh, &moments[k], source, &absolute);
            size += scale * absolute;
        }
        if (size != 0 && !(fabs(miss) / size <= worst))
            worst = isfinite(miss) ? fabs(miss) / size : INFINITY;
    }
    free(source);
    free(derivative[SK_QUARK]);
    free(derivative[SK_GLUON]);
    return worst;
}

static double miss_for_channel(const matrices *k1, const channel *of, const json_t *exact) {
    const json_t *labels = json_object_get(exact, "moments");
    size_t count = json_array_size(labels);
    ck_assert(count >= 4 && count <= MAX_MOMENTS);
    moment moments[MAX_MOMENTS];
    bool tried[SK_PARTONS] = {false};
    double worst = 0;
    for (size_t n = 0; n < count; n++)
        moments[n] = new_moment(&k1->mesh, json_array_get(labels, n));
    for (size_t n = 0; n < count; n++) {
        for (int nf = 3; nf <= 5 && !tried[moments[n].parton]; nf++) {
            const char key[] = {'n', 'f', (char)('0' + nf), 0};
            worst = fmax(worst, miss_for_source(k1, of, json_object_get(exact, key), nf, moments,
                                                count, &moments[n]));
        }
        tried[moments[n].parton] = true;
    }
    for (size_t n = 0; n < count; n++)
        free(moments[n].weights);
    return worst;
}

static void check_moments(matrices *k1, skew_spin spin, double tolerance) {
    json_t *exact = json_load_file(DATA_FOLDER "moments.json", 0, NULL);
    ck_assert_ptr_nonnull(exact);
    for (const channel *of = CHANNELS; of < CHANNELS + COUNT(CHANNELS); of++) {
        if (of->spin != spin)
            continue;
        double miss = miss_for_channel(k1, of, json_object_get(exact, of->name));
        ck_assert_msg(miss <= tolerance, "%s at xi = %g misses by %g", of->name, k1->mesh.xi, miss);
    }
    json_decref(exact);
    free_matrices(k1);
}

static const double SKEWNESSES[] = {0, 1e-14, 1e-7, 1e-3, 0.1, 0.5, 0.9, 1 - 1e-4, 1 - 1e-9, 1};

START_TEST(conformal_moments_with_their_mixing) {
    skew_spin spin = (skew_spin)(_i % 3);
    check_moments(graded_matrices(SKEWNESSES[_i / 3], 9, spin), spin, 1e-9);
}

/* At tiny xi the sources are far steeper than a GPD, and than these meshes are meant for. */
static const double MODERATE_SKEWNESSES[] = {0, 1e-3, 0.1, 0.9, 1 - 1e-9, 1};

START_TEST(coarser_meshes_keep_their_digits) {
    int digits = 3 + _i % 5;
    skew_spin spin = (skew_spin)(_i % 3);
    check_moments(graded_matrices(MODERATE_SKEWNESSES[_i / 5], digits, spin), spin,
                  pow(10, -digits));
}

/* A dense cluster in an own grid leaves panels of very different widths side by side. */
START_TEST(refined_meshes_keep_the_moments) {
    static const double CENTRES[] = {1e-9, 0.1, 0.3, 0.5, 0.99};
    double x[200];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = CENTRES[_i] + 1e-11 * (i - 70);
    sk_mesh mesh;
    sk_mesh_lay_out(&mesh, 0.3, 0, sk_recipe_for(7));
    int unrefined = mesh.node_count;
    sk_mesh_refine(&mesh, x, COUNT(x));
    ck_assert_int_gt(mesh.node_count, unrefined);
    check_moments(new_matrices(&mesh, SKEW_UNPOLARIZED), SKEW_UNPOLARIZED, 1e-8);
}

void add_two_loop_moment_tests(TCase *tests) {
    tcase_add_loop_test(tests, coarser_meshes_keep_their_digits, 0, 5 * COUNT(MODERATE_SKEWNESSES));
    tcase_add_loop_test(tests, refined_meshes_keep_the_moments, 0, 5);
    tcase_add_loop_test(tests, conformal_moments_with_their_mixing, 0, 3 * COUNT(SKEWNESSES));
}
