#include "engine/inputs/pdf_sets/qcd.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

/* Smaller differences are those of rounding. */
#define NOTABLE 1e-3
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

bool sk_set_coupling(const sk_set_qcd *qcd, skew_evolution *evolution) {
    skew_coupling *coupling = &evolution->coupling;
    double order = isnan(qcd->alpha_s_order) ? qcd->order : qcd->alpha_s_order;
    if (!sk_set_flavors(qcd, evolution) || !is_whole(order, 0, 4))
        return false;
    double q = qcd->table_q, unused;
    coupling->alpha_s = qcd->table_alpha_s;
    if (qcd->reference_alpha_s > 0 && qcd->reference_q > 0) {
        q = qcd->reference_q;
        coupling->alpha_s = qcd->reference_alpha_s;
    } else if (qcd->alpha_s > 0) {
        q = qcd->z_mass > 0 ? qcd->z_mass : Z_MASS;
        coupling->alpha_s = qcd->alpha_s;
    }
    coupling->q2 = q * q;
    coupling->loops = (int)fmin(order + 1, 3);
    return skew_coupling_at(coupling, coupling->q2, &unused) == SKEW_OK;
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

static void compare_coupling(const skew_coupling *set, const skew_coupling *asked,
                             const double scales[2], sk_warnings *warnings) {
    sk_warning warning = sk_warning_of(SK_WARN_SET_COUPLING, NULL);
    warning.size = NOTABLE;
    for (int i = 0; i < 2; i++) {
        double theirs, ours;
        if (skew_coupling_at(set, scales[i], &theirs) == SKEW_OK &&
            skew_coupling_at(asked, scales[i], &ours) == SKEW_OK &&
            fabs(ours / theirs - 1) > warning.size) {
            warning.size = fabs(ours / theirs - 1);
            warning.q2 = scales[i];
        }
    }
    if (warning.size == NOTABLE)
        return;
    char detail[SK_DETAIL_MAX], masses[64];
    list_masses(set, masses, sizeof masses);
    snprintf(detail, sizeof detail,
             "The coupling differs from the set's by %.2g%% at %g GeV^2. The set has \"alpha_s\" "
             "%.8g at %.8g GeV^2, \"loops\" %d and \"quark_masses\" %s.",
             100 * warning.size, warning.q2, set->alpha_s, set->q2, set->loops,
             *masses ? masses : "none");
    warning.detail = detail;
    sk_warn(warnings, warning);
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
    if (sk_set_coupling(qcd, &set))
        compare_coupling(&set.coupling, &evolution->coupling, (double[]){q2_low, q2_high},
                         warnings);
    else if (qcd->lambda > 0)
        sk_warn(warnings,
                sk_warning_of(SK_WARN_SET_COUPLING,
                              "The set states its coupling by Lambda alone, which cannot be "
                              "compared. Give its alpha_s at one scale as \"coupling\"."));
    if (sk_set_flavors(qcd, &set))
        compare_thresholds(&set, evolution, q2_low, q2_high, warnings);
}
