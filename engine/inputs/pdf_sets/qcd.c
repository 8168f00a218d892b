#include "engine/inputs/pdf_sets/qcd.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

/* Smaller differences are those of rounding. */
#define NOTABLE 1e-3
/* By less than this, rounding or higher orders may keep a set's table from any coupling of ours. */
#define UNAVOIDABLE 1e-2
#define USUAL_Q 2.0
#define Z_MASS 91.1876

static bool is_whole(double value, int low, int high) {
    return value >= low && value <= high && value == floor(value);
}

const char *sk_set_order(const sk_set_qcd *qcd) {
    static const char *const NAMES[] = {"lo", "nlo", "nnlo", "n3lo"};
    return is_whole(qcd->order, 0, 3) ? NAMES[(int)qcd->order] : NULL;
}

bool sk_set_flavors(const sk_set_qcd *qcd, skew_evolution *evolution) {
    skew_coupling *coupling = &evolution->coupling;
    bool fixed = strcasecmp(qcd->scheme, "fixed") == 0, counted = is_whole(qcd->flavors, 3, 6);
    int most = counted ? (int)qcd->flavors - 3 : SK_HEAVY_QUARKS;
    evolution->flavors = fixed ? most + 3 : SKEW_VARIABLE_FLAVORS;
    double last = 0;
    for (int i = coupling->mass_count = 0; i < most; i++) {
        double mass = fixed ? 0 : isnan(qcd->thresholds[i]) ? qcd->masses[i] : qcd->thresholds[i];
        if (!(mass >= last))
            break;
        coupling->masses[coupling->mass_count++] = last = mass;
    }
    return counted ? coupling->mass_count == most : !fixed && coupling->mass_count > 0;
}

/* With AlphaS_Type ipol LHAPDF reads nothing else. */
static bool is_tabulated(const sk_set_qcd *qcd) {
    return qcd->knots > 0 && (strcasecmp(qcd->alpha_s_type, "ipol") == 0 ||
                              !(qcd->alpha_s > 0 || qcd->reference_alpha_s > 0));
}

static bool stated_coupling(const sk_set_qcd *qcd, skew_coupling *coupling) {
    double order = qcd->alpha_s_order >= 0 ? qcd->alpha_s_order : qcd->order, unused;
    bool by_reference = qcd->reference_alpha_s > 0 && qcd->reference_q > 0;
    double q = by_reference ? qcd->reference_q : qcd->z_mass > 0 ? qcd->z_mass : Z_MASS;
    coupling->alpha_s = by_reference ? qcd->reference_alpha_s : qcd->alpha_s;
    coupling->q2 = q * q;
    coupling->loops = is_whole(order, 0, 4) ? (int)fmin(order + 1, 3) : 0;
    return skew_coupling_at(coupling, coupling->q2, &unused) == SKEW_OK;
}

/* Relative; NaN where the coupling has no value. */
static double excess_over(const skew_coupling *coupling, double q2, double alpha_s) {
    double own;
    return skew_coupling_at(coupling, q2, &own) == SKEW_OK ? own / alpha_s - 1 : NAN;
}

/* The excess varies far less between the knots than alpha_s does, so it is what is interpolated. */
static double excess_over_table(const skew_coupling *coupling, const sk_set_qcd *qcd, double q2) {
    const double *q = qcd->table_q, at = sqrt(q2);
    size_t above = 0;
    while (above + 1 < qcd->knots && q[above] < at)
        above++;
    double excess = excess_over(coupling, q[above] * q[above], qcd->table_alpha_s[above]);
    if (above == 0 || q[above] <= at)
        return excess;
    size_t below = above - 1;
    double lower = excess_over(coupling, q[below] * q[below], qcd->table_alpha_s[below]);
    return isnan(lower) ? excess
                        : lower + (excess - lower) * log(at / q[below]) / log(q[above] / q[below]);
}

typedef struct {
    double size, q2;
} difference;

/* The largest between two scales. The set's alpha_s is that of `guide`, bent onto its table if that
 * counts. */
static difference difference_from(const sk_set_qcd *qcd, const skew_coupling *guide,
                                  const skew_coupling *coupling, double low, double high) {
    enum { STEPS = 6 };
    difference worst = {0, low};
    for (int i = 0; i <= STEPS; i += is_tabulated(qcd) && high > low ? 1 : STEPS) {
        double q2 = i == STEPS ? high : low * pow(high / low, (double)i / STEPS), alpha_s = NAN;
        skew_coupling_at(guide, q2, &alpha_s);
        if (is_tabulated(qcd))
            alpha_s /= 1 + excess_over_table(guide, qcd, q2);
        double size = fabs(excess_over(coupling, q2, alpha_s));
        worst = size > worst.size ? (difference){size, q2} : worst;
    }
    return worst;
}

/* The stated coupling if it meets the table, or else the best one through the knot nearest to the
 * scale at which GPDs are given. */
static bool follow_table(const sk_set_qcd *qcd, skew_coupling *coupling) {
    const double *q = qcd->table_q, low = USUAL_Q * USUAL_Q, high = Z_MASS * Z_MASS;
    double least = stated_coupling(qcd, coupling)
                       ? difference_from(qcd, coupling, coupling, low, high).size
                       : INFINITY;
    if (least <= NOTABLE)
        return true;
    size_t knot = 0;
    for (size_t i = 1; i < qcd->knots; i++)
        knot = fabs(log(q[i] / USUAL_Q)) <= fabs(log(q[knot] / USUAL_Q)) ? i : knot;
    skew_coupling trial = *coupling;
    trial.alpha_s = qcd->table_alpha_s[knot];
    trial.q2 = q[knot] * q[knot];
    least = INFINITY;
    for (trial.loops = 1; trial.loops <= 3 && !isnan(excess_over(&trial, trial.q2, 1));
         trial.loops++) {
        double size = difference_from(qcd, &trial, &trial, low, high).size;
        if (size < least) {
            least = size;
            *coupling = trial;
        }
    }
    return isfinite(least);
}

bool sk_set_coupling(const sk_set_qcd *qcd, skew_evolution *evolution) {
    return sk_set_flavors(qcd, evolution) &&
           (is_tabulated(qcd) ? follow_table : stated_coupling)(qcd, &evolution->coupling);
}

static void compare_order(const sk_set_qcd *qcd, skew_order order, sk_warnings *warnings) {
    const char *name = sk_set_order(qcd);
    if (!name || qcd->order == (order == SKEW_NLO))
        return;
    char detail[SK_DETAIL_MAX];
    snprintf(detail, sizeof detail,
             "The set was fitted at the order %s and is evolved at %s, so away from q2_from the "
             "forward limit is not the set's own. Take a set and an \"order\" that agree.",
             name, order == SKEW_NLO ? "nlo" : "lo");
    sk_warn(warnings, sk_warning_of(SK_WARN_SET_ORDER, detail));
}

static void list_masses(const skew_coupling *coupling, char *text, size_t size) {
    *text = 0;
    for (int i = 0, used = 0; i < coupling->mass_count; i++)
        used +=
            snprintf(text + used, size - (size_t)used, "%s%.8g", i ? "," : "", coupling->masses[i]);
}

/* `set` is NULL if the set has a table, but too little is known to follow it. */
static void compare_coupling(const sk_set_qcd *qcd, const skew_coupling *set,
                             const skew_coupling *asked, double low, double high,
                             sk_warnings *warnings) {
    difference found = difference_from(qcd, set ? set : asked, asked, low, high);
    double least = set ? difference_from(qcd, set, set, low, high).size : 0;
    if (found.size <= NOTABLE + (least < UNAVOIDABLE ? least : 0))
        return;
    char detail[SK_DETAIL_MAX], masses[64];
    size_t used = (size_t)snprintf(detail, sizeof detail,
                                   "The coupling differs from the set's%s by %.2g%% at %g GeV^2. ",
                                   is_tabulated(qcd) ? " table" : "", 100 * found.size, found.q2);
    if (set) {
        list_masses(set, masses, sizeof masses);
        snprintf(detail + used, sizeof detail - used,
                 "%s \"alpha_s\" %.8g at %.8g GeV^2, \"loops\" %d and \"quark_masses\" %s.",
                 least < UNAVOIDABLE
                     ? "The set has"
                     : "No running coupling follows that table to 1%; the nearest has",
                 set->alpha_s, set->q2, set->loops, *masses ? masses : "none");
    } else {
        snprintf(detail + used, sizeof detail - used,
                 "Give its alpha_s at one scale as \"coupling\".");
    }
    sk_warning warning = sk_warning_of(SK_WARN_SET_COUPLING, detail);
    warning.size = found.size;
    warning.q2 = found.q2;
    sk_warn(warnings, warning);
}

static void check_particle(const sk_set_qcd *qcd, sk_warnings *warnings) {
    enum {
        PROTON = 2212,
        LOWEST_BARYON = 1000,
        LOWEST_NUCLEUS = 1000000000,
        HYDROGEN = 1000010010
    };
    double id = qcd->particle;
    if (isnan(id) || id == PROTON || id == HYDROGEN)
        return;
    char detail[SK_DETAIL_MAX];
    snprintf(
        detail, sizeof detail,
        "The set describes the particle %.10g, which is no proton, and so do the results. %s", id,
        id >= LOWEST_NUCLEUS ? "Its x, and so xi, are those of one nucleon, as the set has them."
        : id < LOWEST_BARYON ? "Its valence antiquarks take the profile of the sea: make "
                               "\"b_valence\" and \"b_sea\" equal, or give the GPD as models."
                             : "Take a proton's set if that is meant.");
    sk_warn(warnings, sk_warning_of(SK_WARN_SET_PARTICLE, detail));
}

/* The scale at which the kernels gain heavy quark i, moved into the range that matters. */
static double threshold(const skew_evolution *evolution, int i, double low, double high) {
    const skew_coupling *coupling = &evolution->coupling;
    double mass = evolution->flavors != SKEW_VARIABLE_FLAVORS
                      ? (evolution->flavors > 3 + i ? 0 : INFINITY)
                  : i < coupling->mass_count ? coupling->masses[i]
                                             : INFINITY;
    return fmin(fmax(mass * mass, low), high);
}

static void compare_thresholds(const skew_evolution *set, const skew_evolution *asked, double low,
                               double high, sk_warnings *warnings) {
    bool variable = set->flavors == SKEW_VARIABLE_FLAVORS;
    bool differ = skew_evolution_flavors(set, low) != skew_evolution_flavors(asked, low);
    /* Masses that the evolution does not pass still shape the coupling. */
    if (variable && asked->flavors == SKEW_VARIABLE_FLAVORS) {
        low = fmin(low, 1);
        high = fmax(high, Z_MASS * Z_MASS);
    }
    for (int i = 0; i < SK_HEAVY_QUARKS; i++)
        differ |= fabs(threshold(set, i, low, high) / threshold(asked, i, low, high) - 1) > NOTABLE;
    if (!differ)
        return;
    char detail[SK_DETAIL_MAX], masses[64];
    list_masses(&set->coupling, masses, sizeof masses);
    if (variable)
        snprintf(detail, sizeof detail,
                 "The active flavors differ from the set's, which has \"flavors\" variable and "
                 "\"quark_masses\" %s.",
                 masses);
    else
        snprintf(detail, sizeof detail,
                 "The active flavors differ from the set's, which has \"flavors\" %d.",
                 set->flavors);
    sk_warn(warnings, sk_warning_of(SK_WARN_SET_THRESHOLDS, detail));
}

void sk_set_compare(const sk_set_qcd *qcd, skew_order order, const skew_evolution *evolution,
                    double q2_low, double q2_high, sk_warnings *warnings) {
    skew_evolution set = skew_evolution_default(evolution->q2_from);
    compare_order(qcd, order, warnings);
    check_particle(qcd, warnings);
    bool known = sk_set_coupling(qcd, &set);
    if (known || is_tabulated(qcd))
        compare_coupling(qcd, known ? &set.coupling : NULL, &evolution->coupling, q2_low, q2_high,
                         warnings);
    else if (qcd->lambda > 0)
        sk_warn(warnings,
                sk_warning_of(SK_WARN_SET_COUPLING,
                              "The set states its coupling by Lambda alone, which cannot be "
                              "compared. Give its alpha_s at one scale as \"coupling\"."));
    if (sk_set_flavors(qcd, &set))
        compare_thresholds(&set, evolution, q2_low, q2_high, warnings);
}
