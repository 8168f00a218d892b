#include "engine/calls/settings.h"

#include "engine/support/parallel.h"

#include <string.h>

const char *const SK_SPIN_NAMES[] = {"unpolarized", "polarized", "transversity", NULL};
const char *const SK_LAYOUT_NAMES[] = {"non_singlet", "singlet", "flavors", NULL};

static const char *const ORDERS[] = {"lo", "nlo", NULL};
static const char *const VARIABLE[] = {"variable", NULL};
static const char *const METHODS[] = {"spectral", "simpson", NULL};
static const char *const SCHEMES[] = {"km", "bmj", "bmp", NULL};
static const char *const ELASTIC[] = {"kelly", "dipole", NULL};
static const char *const AXES[] = {"beam", "photon", NULL};

enum {
    EVOLVE = SK_EVOLVE_CALL,
    FORM_FACTORS = SK_FORM_FACTOR_CALL,
    POINTS = FORM_FACTORS | SK_OBSERVABLE_CALL,
    ALL = EVOLVE | POINTS | SK_MOMENT_CALL
};

#define CHOICE(calls, names) SK_CHOICE, calls, .words = (names)
#define FLAG(calls, set) SK_FLAG, calls, .initial.number = (set), .high = 1
#define WHOLE(calls, usual, ...)                                                                   \
    SK_WHOLE_NUMBER, calls, .initial.number = (usual), .low = __VA_ARGS__
#define NUMBER(calls, usual, ...) SK_NUMBER, calls, .initial.number = (usual), .low = __VA_ARGS__
#define ANY -INFINITY, INFINITY, "a number"
#define PLAN .stage = SK_CHANGES_PLAN
#define RESULT .stage = SK_CHANGES_RESULT

/* clang-format off */
static const sk_setting_rules RULES[SK_SETTINGS] = {
    [SK_SET_ORDER] = {NULL, "order", CHOICE(ALL, ORDERS), .repetition = SK_REPEATED},
    [SK_SET_FLAVORS] = {NULL, "flavors", WHOLE(ALL, 3, 3, 6, "3, 4, 5, 6 or \"variable\""), VARIABLE, PLAN, SK_REPEATED},
    [SK_SET_ALPHA_S] = {"coupling", "alpha_s", NUMBER(ALL, 0.118, ANY), PLAN},
    [SK_SET_COUPLING_Q2] = {"coupling", "q2", NUMBER(ALL, 8315.17839376, ANY), PLAN},
    [SK_SET_LOOPS] = {"coupling", "loops", WHOLE(ALL, 3, 1, 3), PLAN},
    [SK_SET_QUARK_MASSES] = {"coupling", "quark_masses", SK_LIST, ALL, {2, {1.3, 4.3}}, 0, 3,
                             "a list of up to three masses in GeV: charm, bottom, top", PLAN},
    [SK_SET_METHOD] = {"method", "name", CHOICE(EVOLVE, METHODS)},
    [SK_SET_STEPS] = {"method", "steps", WHOLE(EVOLVE, 1, 1, 10000), PLAN},
    [SK_SET_PROCESS] = {NULL, "process", CHOICE(FORM_FACTORS, SK_PROCESS_NAMES), PLAN, SK_REPEATED},
    [SK_SET_DIGITS] = {NULL, "digits", WHOLE(POINTS, 5, 3, 7), .repetition = SK_REPEATED},
    [SK_SET_SCALE_RATIO] = {NULL, "scale_ratio",
                            NUMBER(POINTS, 1, 1e-3, 1e3, "mu^2 over the photons' virtuality, from 0.001 to 1000"),
                            PLAN, SK_REPEATED},
    [SK_SET_RENORMALIZATION_RATIO] = {NULL, "renormalization_ratio",
                                      NUMBER(POINTS, 0, 1e-3, 1e3, "mu_R^2 over the photons' virtuality, from 0.001 to 1000"),
                                      PLAN, SK_REPEATED_IF_GIVEN},
    [SK_SET_EVOLVE] = {NULL, "evolve", FLAG(POINTS, true), .repetition = SK_REPEATED_IF_GIVEN},
    [SK_SET_MESON] = {"meson", "name", CHOICE(FORM_FACTORS, SK_MESON_NAMES), RESULT, SK_REPEATED_IF_GIVEN},
    [SK_SET_DECAY_CONSTANT] = {"meson", "decay_constant", NUMBER(FORM_FACTORS, 0, 1e-6, 10, "a positive number in GeV, such as 0.209"), RESULT},
    [SK_SET_MESON_GEGENBAUER] = {"meson", "gegenbauer", SK_LIST, FORM_FACTORS, .high = 2, "a list of a_2 and a_4", RESULT},
    [SK_SET_MESON_Q2] = {"meson", "q2", NUMBER(FORM_FACTORS, 0, 1e-30, 1e30, "the scale of a_2 and a_4 in GeV^2"), RESULT},
    [SK_SET_SCHEME] = {NULL, "scheme", CHOICE(SK_OBSERVABLE_CALL, SCHEMES), PLAN},
    [SK_SET_ELASTIC] = {NULL, "elastic", CHOICE(SK_OBSERVABLE_CALL, ELASTIC), PLAN},
    [SK_SET_TARGET_AXIS] = {NULL, "target_axis", CHOICE(SK_OBSERVABLE_CALL, AXES), PLAN},
    [SK_SET_JACOBIAN] = {NULL, "jacobian", FLAG(SK_OBSERVABLE_CALL, false), RESULT},
    [SK_SET_RETURN_CFFS] = {NULL, "return_cffs", FLAG(SK_OBSERVABLE_CALL, false), RESULT},
    [SK_SET_THREADS] = {NULL, "threads", WHOLE(POINTS, 1, 1, SK_MOST_THREADS), RESULT},
    [SK_SET_ESTIMATE_ERROR] = {NULL, "estimate_error", FLAG(EVOLVE | POINTS, false), RESULT},
};
/* clang-format on */

const sk_setting_rules *sk_rules_of(sk_setting setting) {
    return &RULES[setting];
}

sk_field_path sk_setting_expected(sk_setting setting) {
    const sk_setting_rules *rules = &RULES[setting];
    if (rules->expected || rules->kind == SK_FLAG)
        return sk_field_at("%s", rules->expected ? rules->expected : "true or false");
    if (rules->kind != SK_CHOICE)
        return sk_field_at("a whole number from %g to %g", rules->low, rules->high);
    sk_field_path text = {"one of"};
    for (const char *const *word = rules->words; *word; word++)
        text = sk_field_at("%s%s \"%s\"", text.text, word > rules->words ? "," : "", *word);
    return text;
}

void sk_settings_start(sk_settings *settings) {
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++)
        settings->of[setting] = RULES[setting].initial;
    settings->given = 0;
}

static bool accepts(const sk_setting_rules *rules, sk_setting_value value) {
    for (int i = 0; rules->words && rules->words[i]; i++)
        if (value.number == i)
            return true;
    return rules->kind != SK_CHOICE && value.number >= rules->low && value.number <= rules->high &&
           (rules->kind == SK_NUMBER || value.number == floor(value.number)) &&
           isfinite(value.list[0] + value.list[1] + value.list[2]);
}

bool sk_settings_set(sk_settings *settings, sk_setting setting, sk_setting_value value) {
    if (!accepts(&RULES[setting], value))
        return false;
    settings->of[setting] = value;
    settings->given |= (uint64_t)1 << setting;
    return true;
}

size_t sk_settings_key(const sk_settings *settings, sk_call_kind call, sk_stage stage,
                       double key[SK_SETTINGS_KEY_SIZE]) {
    size_t count = 0;
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++) {
        if (!(RULES[setting].calls & call) || RULES[setting].stage > stage)
            continue;
        key[count++] = settings->of[setting].number;
        for (int i = 0; i < SK_LONGEST_LIST && RULES[setting].kind == SK_LIST; i++)
            key[count++] = settings->of[setting].list[i];
    }
    return count;
}

skew_evolution sk_settings_evolution(const sk_settings *settings, double q2_from) {
    skew_evolution evolution = {q2_from,
                                sk_whole(settings, SK_SET_FLAVORS),
                                sk_whole(settings, SK_SET_STEPS),
                                {sk_number(settings, SK_SET_ALPHA_S),
                                 sk_number(settings, SK_SET_COUPLING_Q2),
                                 sk_whole(settings, SK_SET_LOOPS),
                                 sk_whole(settings, SK_SET_QUARK_MASSES),
                                 {0}}};
    memcpy(evolution.coupling.masses, settings->of[SK_SET_QUARK_MASSES].list,
           sizeof evolution.coupling.masses);
    return evolution;
}

skew_status sk_settings_meson(const sk_settings *settings, sk_meson_amplitude *meson,
                              sk_refusal *refusal) {
    const double *moments = settings->of[SK_SET_MESON_GEGENBAUER].list;
    if (!sk_is_given(settings, SK_SET_MESON))
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "missing_field", "/meson",
                         "\"meson\" is missing: name rho0, omega, phi, rho+, pi0 or pi+.");
    *meson = sk_meson_asymptotic((skew_meson)sk_whole(settings, SK_SET_MESON));
    if (sk_is_given(settings, SK_SET_DECAY_CONSTANT))
        meson->decay_constant = sk_number(settings, SK_SET_DECAY_CONSTANT);
    if (sk_whole(settings, SK_SET_MESON_GEGENBAUER) == 0)
        return SKEW_OK;
    if (!sk_is_given(settings, SK_SET_MESON_Q2))
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "missing_field", "/meson/q2",
                         "\"q2\" is missing: a_2 and a_4 evolve, so give the scale at which they "
                         "hold, in GeV^2.");
    meson->gegenbauer[1] = moments[0];
    meson->gegenbauer[2] = moments[1];
    meson->q2 = sk_number(settings, SK_SET_MESON_Q2);
    skew_coupling coupling = sk_settings_evolution(settings, 0).coupling;
    double alpha_s;
    skew_status status = skew_coupling_at(&coupling, meson->q2, &alpha_s);
    return status == SKEW_OK ? status : sk_refuse_number(refusal, status, "/meson/q2", meson->q2);
}

static skew_status check_coupling(skew_coupling coupling, sk_refusal *refusal) {
    double alpha_s, q2 = coupling.q2;
    skew_status status = skew_coupling_at(&coupling, q2, &alpha_s);
    if (status == SKEW_OK || status == SKEW_ERROR_MASSES)
        return sk_refuse_status(refusal, status, "/coupling/quark_masses");
    /* With a scale that is surely good, only alpha_s can still be at fault. */
    coupling.q2 = 1;
    return skew_coupling_at(&coupling, 1, &alpha_s) == SKEW_ERROR_COUPLING
               ? sk_refuse_number(refusal, status, "/coupling/alpha_s", coupling.alpha_s)
               : sk_refuse_number(refusal, status, "/coupling/q2", q2);
}

skew_status sk_settings_check(const sk_settings *settings, sk_call_kind call, sk_refusal *refusal) {
    bool simpson = sk_whole(settings, SK_SET_METHOD) == SKEW_SIMPSON;
    if (call == SK_EVOLVE_CALL && !simpson && sk_is_given(settings, SK_SET_STEPS))
        return sk_refuse(refusal, SKEW_ERROR_STEPS, "bad_value", "/method/steps",
                         "The spectral method is exact in the scale and takes no steps. Leave "
                         "them out, or set \"name\": \"simpson\".");
    if (call == SK_EVOLVE_CALL && simpson && sk_whole(settings, SK_SET_ORDER) == SKEW_NLO)
        return sk_refuse_status(refusal, SKEW_ERROR_ORDER, "/method");
    return check_coupling(sk_settings_evolution(settings, 0).coupling, refusal);
}
