/* With a = x - xi, b = x + xi, p = y - xi, q = y + xi and d = y - x. V is unpolarized, A polarized
 * and T transversity. per_p is 1 / p, and so on: they serve every x. docs/physics.md shows how the
 * kernels are integrated. */
#include "engine/qcd/one_loop.h"

#define SQUARE(value) ((value) * (value))
#define CUBE(value) ((value) * (value) * (value))

/* clang-format off */
#define FORMULA(name, expression)                                                                  \
    SK_VECTORISED static void name(double xi, const sk_fraction *restrict at, int count,           \
                                   const sk_lanes *restrict lanes, double *restrict values) {      \
        double inverse_p[SK_LANES], inverse_q[SK_LANES];                                           \
        const double per_xi = 1 / xi;                                                              \
        _Pragma("omp simd")                                                                        \
        for (int i = 0; i < SK_LANES; i++) {                                                       \
            inverse_p[i] = 1 / lanes->minus_xi[i];                                                 \
            inverse_q[i] = 1 / lanes->plus_xi[i];                                                  \
        }                                                                                          \
        for (; count > 0; count--, at++, values += SK_LANES) {                                     \
            const double x = at->x, a = at->minus_xi, b = at->plus_xi;                             \
            const sk_distances from = sk_distances_from(at, lanes);                                \
            _Pragma("omp simd")                                                                    \
            for (int i = 0; i < SK_LANES; i++) {                                                   \
                const double y = lanes->y[i], p = lanes->minus_xi[i], q = lanes->plus_xi[i];       \
                const double d = from.y[i] - from.x, per_p = inverse_p[i], per_q = inverse_q[i];   \
                (void)x, (void)a, (void)b, (void)y, (void)p, (void)q, (void)d;                     \
                (void)per_xi, (void)per_p, (void)per_q;                                            \
                values[i] = (expression);                                                          \
            }                                                                                      \
        }                                                                                          \
    }

#define PER_PQ     (per_p * per_q)
#define GG_T_DGLAP ((SQUARE(a * per_p) + SQUARE(b * per_q)) / d)
#define GG_A_DGLAP (GG_T_DGLAP + 4 * d * (a * y + xi * p) * SQUARE(PER_PQ)) /* xy - xi^2 */
#define GG_A_ERBL  (SQUARE(b * per_q) * (1 / d + per_xi))

FORMULA(qq_dglap,   (a * b * PER_PQ + 1) / d)
FORMULA(qq_erbl,    b * per_q * (1 / d + per_xi / 2))
FORMULA(qq_t_dglap, (a * per_p + b * per_q) / d)
FORMULA(qq_t_erbl,  b * per_q / d)
FORMULA(qg_v_dglap, (a * b + d * d) * SQUARE(PER_PQ))
FORMULA(qg_v_erbl,  b * (xi * (2 * x - xi) + y * a) * CUBE(per_xi) * SQUARE(per_q) / 2)
FORMULA(qg_a_dglap, (a * b - d * d) * SQUARE(PER_PQ))
FORMULA(qg_a_erbl,  -b * per_xi * SQUARE(per_q) / 2)
FORMULA(gq_v_dglap, 1 + d * d * PER_PQ)
FORMULA(gq_v_erbl,  b * b * (y * (2 * xi - x) - xi * a) * CUBE(per_xi) * per_q / 2)
FORMULA(gq_a_dglap, 1 - d * d * PER_PQ)
FORMULA(gq_a_erbl,  b * b * per_xi * per_q / 2)
FORMULA(gg_t_dglap, GG_T_DGLAP)
FORMULA(gg_t_erbl,  SQUARE(b * per_q) / d)
FORMULA(gg_a_dglap, GG_A_DGLAP)
FORMULA(gg_a_erbl,  GG_A_ERBL)
FORMULA(gg_v_dglap, GG_A_DGLAP + 2 * CUBE(d) * SQUARE(PER_PQ))
FORMULA(gg_v_erbl,  GG_A_ERBL + SQUARE(b * per_q) * (xi * d - a * q) * CUBE(per_xi) / 2)

#define QQ(name) {name##_dglap, name##_erbl, SK_QUARK, SK_QUARK, SK_CF}
#define QG(name) {name##_dglap, name##_erbl, SK_QUARK, SK_GLUON, 1}
#define GQ(name) {name##_dglap, name##_erbl, SK_GLUON, SK_QUARK, SK_CF}
#define GG(name) {name##_dglap, name##_erbl, SK_GLUON, SK_GLUON, SK_CA}

static const sk_spin SPINS[] = {
    [SKEW_UNPOLARIZED]  = {QQ(qq), QG(qg_v), GQ(gq_v), GG(gg_v), .mixes = true, .parity = {-1, +1}},
    [SKEW_POLARIZED]    = {QQ(qq), QG(qg_a), GQ(gq_a), GG(gg_a), .mixes = true, .parity = {+1, -1}},
    [SKEW_TRANSVERSITY] = {.qq = QQ(qq_t), .gg = GG(gg_t), .mixes = false, .parity = {-1, +1}},
};
/* clang-format on */

const sk_spin *sk_spin_find(skew_spin spin) {
    return (size_t)spin < sizeof SPINS / sizeof *SPINS ? &SPINS[spin] : NULL;
}

double sk_kernel_residue(const sk_kernel *kernel, sk_point x) {
    return kernel->target != kernel->source ? 0 : x.gap > 0 ? 2 : 1;
}

double sk_kernel_local_term(const sk_kernel *kernel, double xi, sk_point x) {
    bool gluon = kernel->source == SK_GLUON;
    if (kernel->target != kernel->source)
        return gluon && x.gap == 0 ? 1 / (2 * xi) : 0;
    double constant = gluon ? 5.5 / SK_CA : 1.5;
    if (x.gap == 0)
        return constant + log(x.rest / (2 * xi)) - (gluon ? 1 : 0);
    return constant + log(x.rest * (x.gap > 0 ? x.rest : 1 + x.x) / (fabs(x.gap) * (x.x + xi)));
}
