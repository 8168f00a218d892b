/* Gauss-Legendre in u = ln(m_pi^2 - t). The pion pole is then smooth, and e^(B t) is bounded in the
 * strip |Im u| < pi / 2 for every slope B, which tells how many nodes a panel needs. */
#include "engine/observables/t_integral.h"

#include "engine/numeric/numeric.h"
#include "engine/numeric/polynomial.h"
#include "engine/skew/low_level.h"

#define PION_MASS2 (0.1349766 * 0.1349766)
#define STRIP 1.0
#define LONGEST_PANEL 2.5
enum { PROBES = 32, BISECTIONS = 52, FEWEST_NODES = 3, MOST_NODES = 16 };

typedef struct {
    sk_kinematics at;
    sk_scheme scheme;
    double pole_q2;
    int digits;
    sk_t_node *nodes;
    size_t count;
} rule;

/* u counts from t_near, so that a short range keeps its digits. */
static double t_of(const rule *r, double u) {
    return r->at.t_near - (PION_MASS2 - r->at.t_near) * expm1(u);
}

static bool has_pole(const rule *r, double u) {
    sk_kinematics at = r->at;
    at.t = t_of(r, u);
    return skew_gk16_has_pole(sk_scheme_xi(r->scheme, &at), at.t, r->pole_q2);
}

static double legendre(int degree, double z) {
    double previous = 0, value = 1;
    for (int k = 1; k <= degree; k++) {
        double next = ((2 * k - 1) * z * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
    }
    return value;
}

static bool add_panel(rule *r, double middle, double half) {
    /* The error falls like rho^-2n, for the largest ellipse in the strip. */
    double ln_rho = asinh(STRIP / half), z[MOST_NODES], weights[MOST_NODES];
    int n = sk_clamp((int)ceil((r->digits + 1) * log(10) / (2 * ln_rho)), FEWEST_NODES, MOST_NODES);
    if (r->count + (size_t)n > SK_T_NODES_MAX)
        return false;
    sk_gauss_legendre(n, z, weights);
    for (int i = 0; i < n; i++) {
        double t = t_of(r, middle + half * z[i]), weight = half * weights[i] * (PION_MASS2 - t);
        r->nodes[r->count++] = (sk_t_node){
            t,
            weight,
            {weight * legendre(n - 1, z[i]), weight * legendre(n - 2, z[i]) * exp(-ln_rho)},
            i == n - 1};
    }
    return true;
}

static bool add_range(rule *r, double from, double to) {
    int panels = (int)fmax(1, ceil((to - from) / LONGEST_PANEL));
    double half = (to - from) / (2 * panels);
    for (int i = 0; i < panels; i++)
        if (!add_panel(r, from + (2 * i + 1) * half, half))
            return false;
    return true;
}

static double jump_between(const rule *r, double low, double high) {
    bool below = has_pole(r, low);
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(has_pole(r, middle) == below ? &low : &high) = middle;
    }
    return high;
}

size_t sk_t_integral(const sk_kinematics *at, sk_scheme scheme, double pole_q2, int digits,
                     sk_t_node nodes[SK_T_NODES_MAX]) {
    rule r = {*at, scheme, pole_q2, digits, nodes, 0};
    double start = 0, end = log1p(fmax(at->t_near - at->t, 0) / (PION_MASS2 - at->t_near));
    for (int i = 0; i < PROBES; i++) {
        double low = end * i / PROBES, high = end * (i + 1) / PROBES;
        if (has_pole(&r, low) == has_pole(&r, high))
            continue;
        double jump = jump_between(&r, low, high);
        if (!add_range(&r, start, jump))
            return 0;
        start = jump;
    }
    return add_range(&r, start, end) ? r.count : 0;
}
