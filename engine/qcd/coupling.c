/* d alpha / d ln Q^2 = -b0 alpha^2 P, with P = 1 + c1 alpha + c2 alpha^2. Between thresholds both
 * ln Q^2 and tau are elementary functions of alpha, so the equation is solved without stepping. */
#include "engine/qcd/coupling.h"

#include "engine/numeric/numeric.h"

#define LANDAU_ALPHA 10.0

sk_beta_function sk_beta_for(int nf, int loops) {
    double b0 = (33 - 2.0 * nf) / (12 * SK_PI);
    double b1 = (153 - 19.0 * nf) / (24 * SK_PI * SK_PI);
    double b2 = (77139 - 15099.0 * nf + 325.0 * nf * nf) / (3456 * SK_PI * SK_PI * SK_PI);
    return (sk_beta_function){b0, loops >= 2 ? b1 / b0 : 0, loops >= 3 ? b2 / b0 : 0};
}

/* ln Q^2 and the two taus as functions of alpha, each up to a constant. */
typedef struct {
    double log_q2, tau, two_loop_tau, p;
} primitives;

static primitives integrate(sk_beta_function beta, double alpha) {
    double c1 = beta.c1, c2 = beta.c2;
    double p = 1 + alpha * (c1 + alpha * c2);
    double discriminant = 4 * c2 - c1 * c1, root = sqrt(fabs(discriminant));
    double z = alpha / (2 + c1 * alpha);
    double of_1_over_p = discriminant > 0   ? 2 * atan(root * z) / root
                         : discriminant < 0 ? 2 * atanh(root * z) / root
                                            : 2 * z;
    double of_1_over_alpha_p = log(alpha / sqrt(p)) - c1 / 2 * of_1_over_p;
    return (primitives){(1 / alpha + c1 * of_1_over_alpha_p + c2 * of_1_over_p) / beta.b0,
                        -of_1_over_alpha_p / (2 * SK_PI * beta.b0),
                        -of_1_over_p / (4 * SK_PI * SK_PI * beta.b0), p};
}

/* Moves alpha along the leg and sets its taus. False at the Landau pole. */
static bool run_without_threshold(sk_beta_function beta, sk_leg *leg, double *alpha) {
    double distance = log(leg->q2_to / leg->q2_from);
    primitives start = integrate(beta, *alpha), at = start;
    double goal = start.log_q2 + distance;
    if (distance < 0 && goal < integrate(beta, LANDAU_ALPHA).log_q2)
        return false;
    /* Newton's method in 1 / alpha, in which ln Q^2 is nearly linear, kept inside a bracket. */
    double z = 1 / *alpha, low = 1 / LANDAU_ALPHA, high = INFINITY;
    for (int iteration = 0; iteration < 100; iteration++) {
        double step = (goal - at.log_q2) * beta.b0 * at.p;
        *(step > 0 ? &low : &high) = z;
        bool converged = fabs(step) < 1e-9 * z; /* this last step squares that error */
        z = converged || (z + step > low && z + step < high) ? z + step : (low + high) / 2;
        at = integrate(beta, 1 / z);
        if (converged)
            break;
    }
    *alpha = 1 / z;
    leg->tau = at.tau - start.tau;
    leg->two_loop_tau = at.two_loop_tau - start.two_loop_tau;
    return true;
}

static int flavors_at(const skew_coupling *coupling, double q2) {
    int nf = 3;
    for (int i = 0; i < coupling->mass_count && i < 3; i++)
        nf += coupling->masses[i] * coupling->masses[i] <= q2;
    return nf;
}

/* The stretch from `from` to the first threshold on the way, or else to `to`. */
static sk_leg next_leg(const skew_coupling *coupling, double from, double alpha, double to) {
    for (int i = 0; i < coupling->mass_count; i++) {
        double threshold = coupling->masses[i] * coupling->masses[i];
        if (threshold > fmin(from, to) && threshold < fmax(from, to))
            to = threshold;
    }
    int nf = flavors_at(coupling, fmin(from, to));
    return (sk_leg){.nf = nf, .coupling_nf = nf, .q2_from = from, .q2_to = to, .alpha_from = alpha};
}

static skew_status walk(const skew_coupling *coupling, double from, double alpha, double to,
                        sk_path *path) {
    if (!(to >= 1e-30 && to <= 1e30))
        return SKEW_ERROR_SCALE;
    *path = (sk_path){.alpha_from = alpha};
    while (from != to) {
        sk_leg leg = next_leg(coupling, from, alpha, to);
        if (!run_without_threshold(sk_beta_for(leg.nf, coupling->loops), &leg, &alpha))
            return SKEW_ERROR_LANDAU_POLE;
        path->legs[path->leg_count++] = path->stretches[path->stretch_count++] = leg;
        path->tau += leg.tau;
        from = leg.q2_to;
    }
    path->alpha_to = alpha;
    return SKEW_OK;
}

static skew_status check_coupling(const skew_coupling *coupling) {
    if (!(coupling->alpha_s >= 1e-6 && coupling->alpha_s <= LANDAU_ALPHA) ||
        !(coupling->q2 >= 1e-30 && coupling->q2 <= 1e30) || coupling->loops < 1 ||
        coupling->loops > 3)
        return SKEW_ERROR_COUPLING;
    if (coupling->mass_count < 0 || coupling->mass_count > 3)
        return SKEW_ERROR_MASSES;
    for (int i = 0; i < coupling->mass_count; i++)
        if (!(coupling->masses[i] >= (i > 0 ? coupling->masses[i - 1] : 0)))
            return SKEW_ERROR_MASSES;
    return SKEW_OK;
}

skew_status skew_coupling_at(const skew_coupling *coupling, double q2, double *alpha_s) {
    if (!coupling || !alpha_s)
        return SKEW_ERROR_ARGUMENT;
    sk_path path;
    skew_status status = check_coupling(coupling);
    if (status == SKEW_OK)
        status = walk(coupling, coupling->q2, coupling->alpha_s, q2, &path);
    if (status == SKEW_OK)
        *alpha_s = path.alpha_to;
    return status;
}

static void fix_flavors(sk_path *path, int nf) {
    sk_leg *whole = &path->legs[0];
    for (int i = 0; i < path->stretch_count; i++) {
        sk_leg *stretch = &path->stretches[i];
        whole->nf = stretch->nf = nf;
        whole->q2_to = stretch->q2_to;
        whole->tau = path->tau;
        whole->two_loop_tau += i > 0 ? stretch->two_loop_tau : 0;
        path->leg_count = 1;
    }
}

sk_path sk_path_along(const sk_path *path, int leg) {
    if (path->leg_count == 1)
        return *path;
    return (sk_path){.leg_count = 1,
                     .stretch_count = 1,
                     .legs = {path->legs[leg]},
                     .stretches = {path->legs[leg]}};
}

skew_status sk_paths_find(const skew_evolution *evolution, const double *q2_to, size_t count,
                          sk_path *paths) {
    bool variable = evolution->flavors == SKEW_VARIABLE_FLAVORS;
    if (!variable && (evolution->flavors < 3 || evolution->flavors > 6))
        return SKEW_ERROR_FLAVORS;
    if (evolution->steps < 1 || evolution->steps > 10000)
        return SKEW_ERROR_STEPS;
    double alpha = 0, from = evolution->q2_from;
    skew_status status = skew_coupling_at(&evolution->coupling, from, &alpha);
    for (size_t i = 0; i < count && status == SKEW_OK; i++) {
        status = walk(&evolution->coupling, from, alpha, q2_to[i], &paths[i]);
        paths[i].nf_to = skew_evolution_flavors(evolution, q2_to[i]);
        if (status == SKEW_OK && !variable)
            fix_flavors(&paths[i], evolution->flavors);
    }
    return status;
}

skew_evolution skew_evolution_default(double q2_from) {
    return (skew_evolution){q2_from, 3, 1, {0.118, 8315.17839376, 3, 2, {1.3, 4.3, 0}}};
}

int skew_evolution_flavors(const skew_evolution *evolution, double q2) {
    /* 1.69 is on the threshold of a mass of 1.3, although 1.3 * 1.3 rounds to more. */
    return evolution->flavors == SKEW_VARIABLE_FLAVORS
               ? flavors_at(&evolution->coupling, q2 * (1 + 1e-14))
               : evolution->flavors;
}
