#include "engine/observables/kinematics.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* An end of the range of t, as the user's own formula rounds it, is inside. */
#define ROUNDING (64 * DBL_EPSILON)

static double mass_of(bool neutron) {
    return neutron ? SK_NEUTRON_MASS : SK_PROTON_MASS;
}

sk_data_row sk_data_row_of(sk_observable observable) {
    return (sk_data_row){observable, false, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

sk_kinematics sk_kinematics_at(bool neutron, double x, double q2, double t, double y) {
    double mass = mass_of(neutron), e2 = 4 * x * x * mass * mass / q2, r = sqrt(1 + e2);
    double d = 4 * x * (1 - x) + e2, t_far = -q2 * (2 * (1 - x) * (1 + r) + e2) / d;
    return (sk_kinematics){neutron, mass, x, q2, t, y, e2, r, q2 * q2 * e2 / (d * t_far), t_far};
}

double sk_kinematics_k(const sk_kinematics *at) {
    double d = 4 * at->x * (1 - at->x) + at->e2;
    /* At t_far itself the photon runs backward, and its polarization vector has no limit. */
    double from_far = fmax(at->t - at->t_far, -DBL_EPSILON * at->t_far);
    return sqrt(d * fmax(at->t_near - at->t, 0) * from_far / (4 * at->q2));
}

double sk_kinematics_big_y(const sk_kinematics *at) {
    return 1 - at->y - at->y * at->y * at->e2 / 4;
}

__attribute__((format(printf, 3, 4))) static const char *fault(const char *field, char *detail,
                                                               const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, SK_ROW_DETAIL_MAX, format, arguments);
    va_end(arguments);
    return field;
}

static const char *one_of(const char *first, double a, const char *second, double b, char *detail) {
    if (isnan(a) && isnan(b))
        return fault(first, detail, "has neither %s nor %s. Give one of them.", first, second);
    if (!isnan(a) && !isnan(b))
        return fault(second, detail, "has both %s and %s. Give only one of them.", first, second);
    return NULL;
}

static const char *check_photon(const sk_data_row *row, double *x, char *detail) {
    double mass = mass_of(row->neutron);
    if (isnan(row->q2))
        return fault("q2", detail, "has no q2. Give the photon's virtuality in GeV^2.");
    if (!(row->q2 > 0 && isfinite(row->q2)))
        return fault("q2", detail, "has q2 = %g. Expected a positive virtuality in GeV^2.",
                     row->q2);
    const char *field = one_of("xb", row->xb, "w", row->w, detail);
    if (field)
        return field;
    *x = isnan(row->w) ? row->xb : row->q2 / (row->w * row->w + row->q2 - mass * mass);
    if (*x > 0 && *x < 1 && !(row->w < 0))
        return NULL;
    return isnan(row->w)
               ? fault("xb", detail, "has xb = %g. Expected 0 < xb < 1.", row->xb)
               : fault("w", detail, "has w = %g. Expected more than the target's mass, %.6g GeV.",
                       row->w, mass);
}

/* Y > 0, solved for x and then for Q^2. */
static const char *beyond_the_beam(const sk_data_row *row, double energy, char *detail) {
    double mass = mass_of(row->neutron), q2 = row->q2;
    double q2_max = 4 * mass * energy * energy / (2 * energy + mass);
    if (q2 >= q2_max)
        return fault(
            "q2", detail,
            "has q2 = %g, but a beam of %g GeV on a target at rest reaches only q2 < %.6g.", q2,
            energy, q2_max);
    double x_min = q2 / (2 * mass * energy) / (1 - q2 / (4 * energy * energy));
    if (isnan(row->w))
        return fault(
            "xb", detail,
            "has xb = %g, but at q2 = %g a beam of %g GeV on a target at rest reaches only "
            "%.6g < xb < 1. At a collider, give s in place of beam_energy.",
            row->xb, q2, energy, x_min);
    return fault("w", detail,
                 "has w = %g, but at q2 = %g a beam of %g GeV on a target at rest reaches only "
                 "w < %.6g. At a collider, give s in place of beam_energy.",
                 row->w, q2, energy, sqrt(mass * mass + q2 * (1 / x_min - 1)));
}

static const char *check_beam(const sk_data_row *row, sk_kinematics *at, char *detail) {
    bool absent = isnan(row->beam_energy) && isnan(row->s);
    if (row->observable.kind == SK_DSIGMA_L_DT ||
        (absent && !sk_observable_has_angle(row->observable)))
        return NULL;
    const char *field = one_of("beam_energy", row->beam_energy, "s", row->s, detail);
    if (field)
        return field;
    double mass = at->mass;
    double energy = isnan(row->s) ? row->beam_energy : (row->s - mass * mass) / (2 * mass);
    if (!(energy > 0 && isfinite(energy)))
        return isnan(row->s)
                   ? fault("beam_energy", detail,
                           "has beam_energy = %g. Expected a positive energy in GeV.", energy)
                   : fault("s", detail,
                           "has s = %g. Expected more than the target's squared mass, %.6g GeV^2.",
                           row->s, mass * mass);
    at->y = at->q2 / (2 * mass * energy * at->x);
    return sk_kinematics_big_y(at) > 0 ? NULL : beyond_the_beam(row, energy, detail);
}

static const char *check_t(const sk_data_row *row, const sk_kinematics *at, char *detail) {
    bool meson = row->observable.kind == SK_DSIGMA_L_DT;
    /* Mesons take the limit of large Q^2: -4 M^2 xi^2 / (1 - xi^2). */
    double near = meson ? -at->mass * at->mass * at->x * at->x / (1 - at->x) : at->t_near;
    if (at->t <= near * (1 - ROUNDING) && at->t >= at->t_far * (1 + ROUNDING))
        return NULL;
    if (isnan(at->t))
        return fault("t", detail, "has no t. Give it in GeV^2%s.",
                     row->observable.kind == SK_SIGMA_TOTAL ? ", as the end of the integral" : "");
    return fault("t", detail,
                 "has t = %.9g, but at xb = %g and q2 = %g only %.9g <= t <= %.9g exists.%s", at->t,
                 at->x, at->q2, at->t_far, near,
                 at->t > 0 ? " If that is |t| or -t, change its sign." : "");
}

static const char *check_angles(const sk_data_row *row, char *detail) {
    const char *field = one_of("phi_deg", row->phi_deg, "harmonic", row->harmonic, detail);
    if (field)
        return field;
    if (!isnan(row->beam_charge) && fabs(row->beam_charge) != 1)
        return fault("beam_charge", detail, "has beam_charge = %g. Expected -1 or 1.",
                     row->beam_charge);
    if (!isnan(row->weighted) && row->weighted != 0 && row->weighted != 1)
        return fault("weighted", detail, "has weighted = %g. Expected true or false, 1 or 0.",
                     row->weighted);
    if (isnan(row->phi_deg))
        return fabs(row->harmonic) <= SK_HARMONIC_MAX && row->harmonic == rint(row->harmonic)
                   ? NULL
                   : fault("harmonic", detail,
                           "has harmonic = %g. Expected a whole number up to %d in size: n for "
                           "cos(n phi), -n for sin(n phi).",
                           row->harmonic, SK_HARMONIC_MAX);
    if (row->weighted == 1)
        return fault(
            "weighted", detail,
            "is weighted, which only a harmonic can be. Give harmonic in place of phi_deg.");
    if (!isfinite(row->phi_deg))
        return fault("phi_deg", detail, "has phi_deg = %g. Expected degrees.", row->phi_deg);
    if (row->observable.target == SK_TARGET_T && !isfinite(row->phi_s_deg))
        return fault("phi_s_deg", detail,
                     "has a transverse target and phi_deg, so it needs phi_s_deg, the angle of the "
                     "spin. Give that, or a harmonic.");
    return NULL;
}

const char *sk_data_row_check(const sk_data_row *row, sk_kinematics *at,
                              char detail[SK_ROW_DETAIL_MAX]) {
    double x = 0;
    const char *field = check_photon(row, &x, detail);
    if (field)
        return field;
    *at = sk_kinematics_at(row->neutron, x, row->q2, row->t, 0);
    if ((field = check_beam(row, at, detail)) || (field = check_t(row, at, detail)))
        return field;
    return sk_observable_has_angle(row->observable) ? check_angles(row, detail) : NULL;
}

const char *sk_data_row_check_meson(const sk_data_row *row, skew_meson meson,
                                    char detail[SK_ROW_DETAIL_MAX]) {
    const sk_meson_properties *produced = sk_meson_find(meson);
    const char *name = SK_MESON_NAMES[meson];
    if (row->neutron && produced->charged)
        return fault("target", detail,
                     "has a neutron, on which %s cannot be produced with a nucleon left. Take a "
                     "proton, or a neutral meson.",
                     name);
    double x = 0, mass = mass_of(row->neutron);
    const char *field = check_photon(row, &x, detail);
    if (field)
        return field;
    /* A charged meson leaves a neutron. */
    double least = mass_of(row->neutron || produced->charged) + produced->mass;
    double w = isnan(row->w) ? sqrt(mass * mass + row->q2 * (1 / x - 1)) : row->w;
    if (w >= least)
        return NULL;
    if (isnan(row->w))
        return fault("xb", detail,
                     "has xb = %g, so w = %.6g, but %s is produced only from w = %.6g GeV on. At "
                     "q2 = %g, that is xb < %.6g.",
                     x, w, name, least, row->q2, row->q2 / (least * least + row->q2 - mass * mass));
    return fault("w", detail, "has w = %g, but %s is produced only from w = %.6g GeV on.", w, name,
                 least);
}
