#include "engine/evolution/summary.h"

#include "engine/evolution/below_x_min.h"
#include "engine/numeric/vector.h"
#include "engine/plans/compton/rows.h"
#include "engine/qcd/moments.h"

typedef enum {
    NONE,
    QUARK_INTEGRAL, /* N = 1, of the slot's own quark */
    QUARK_MOMENT,   /* N = 2, of the slot's own quark */
    GLUON_INTEGRAL, /* N = 2 */
    MOMENTUM,
    AXIAL
} rule_kind;

typedef struct {
    rule_kind kind;
    const char *name;
} rule;

#define OWN(name)                                                                                  \
    { QUARK_INTEGRAL, name }
#define PER_FLAVOR(name)                                                                           \
    OWN(name "_d"), OWN(name "_u"), OWN(name "_s"), OWN(name "_c"), OWN(name "_b"), OWN(name "_t")

static const rule RULES[3][3][SKEW_COMPONENTS] = {
    [SKEW_NON_SINGLET] = {[SKEW_UNPOLARIZED] = {[SKEW_QUARK] = OWN("flavor")},
                          [SKEW_POLARIZED] = {[SKEW_QUARK] = OWN("flavor")},
                          [SKEW_TRANSVERSITY] = {[SKEW_QUARK] = OWN("tensor_charge")}},
    [SKEW_SINGLET] = {[SKEW_UNPOLARIZED] = {{MOMENTUM, "momentum"}},
                      [SKEW_POLARIZED] = {{AXIAL, "axial"}},
                      [SKEW_TRANSVERSITY] = {{GLUON_INTEGRAL, "gluon_moment"},
                                             {QUARK_MOMENT, "quark_moment"}}},
    [SKEW_FLAVORS] = {[SKEW_UNPOLARIZED] = {{MOMENTUM, "momentum"}, PER_FLAVOR("flavor")},
                      [SKEW_POLARIZED] = {{AXIAL, "axial"}, PER_FLAVOR("flavor")},
                      [SKEW_TRANSVERSITY] = {{GLUON_INTEGRAL, "gluon_moment"},
                                             PER_FLAVOR("tensor_charge")}},
};

const char *skew_sum_rule_name(skew_layout layout, skew_spin spin, skew_component slot) {
    bool known =
        (unsigned)layout <= SKEW_FLAVORS && sk_spin_find(spin) && (unsigned)slot < SKEW_COMPONENTS;
    return known ? RULES[layout][spin][slot].name : NULL;
}

static const rule *rules_of(const skew_plan *plan) {
    static const rule NO_RULES[SKEW_COMPONENTS] = {{NONE, NULL}};
    return sk_grid_starts_above_xi(plan->grid) ? NO_RULES : RULES[plan->grid->layout][plan->spin];
}

static double integrate(const skew_plan *plan, sk_integral integral, const double *vector) {
    double sum = sk_vector_dot(plan->integrals[integral], vector, plan->stride);
    return plan->grid->xi > 0
               ? sum
               : sum + sk_below_x_min(plan, vector, integral == SK_QUARK_MOMENT, NULL);
}

/* Over [-1, 1], the integral of H needs its even part and that of x H its odd part. */
static double integrate_quark(const skew_plan *plan, const sk_shape *shape, const double *member,
                              size_t quark, sk_integral integral) {
    if (quark >= shape->quarks)
        return 0;
    bool mixing = plan->channels->parity[SK_QUARK] == (integral == SK_QUARK_MOMENT ? -1 : 1);
    return integrate(plan, integral,
                     member + (mixing ? sk_mixing_field : sk_lone_field)(shape, quark));
}

void sk_summary_integrate(const skew_plan *plan, const sk_shape *shape, const double *state,
                          size_t member, double values[SKEW_COMPONENTS]) {
    const double *fields = state + member * shape->stride;
    for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
        rule_kind kind = rules_of(plan)[slot].kind;
        sk_integral of_quark =
            kind == QUARK_MOMENT || kind == MOMENTUM ? SK_QUARK_MOMENT : SK_QUARK_INTEGRAL;
        values[slot] = 0;
        if (kind == QUARK_INTEGRAL || kind == QUARK_MOMENT)
            values[slot] = integrate_quark(plan, shape, fields, slot - 1, of_quark);
        if (kind == GLUON_INTEGRAL || kind == MOMENTUM)
            values[slot] = integrate(plan, SK_GLUON_INTEGRAL, fields);
        for (size_t quark = 0; quark < shape->quarks && (kind == MOMENTUM || kind == AXIAL);
             quark++)
            values[slot] += integrate_quark(plan, shape, fields, quark, of_quark);
    }
}

static double squared_charge(const sk_shape *shape, size_t quark) {
    return shape->layout != SKEW_FLAVORS ? 1 : quark % 2 == 0 ? 1.0 / 9 : 4.0 / 9;
}

static void add_quark(const skew_plan *plan, const sk_shape *shape, const double *fields,
                      size_t quark, skew_summary *summary) {
    const double *part = fields + sk_mixing_field(shape, quark);
    double charge2 = squared_charge(shape, quark);
    summary->cff_re +=
        charge2 * sk_vector_dot(plan->integrals[SK_DIRECT_POLE], part, plan->stride) +
        charge2 * plan->channels->parity[SK_QUARK] *
            sk_vector_dot(plan->integrals[SK_CROSSED_POLE], part, plan->stride);
    summary->cff_im += charge2 * SK_PI * part[plan->xi_node];
}

void sk_summary_form_factor(const skew_plan *plan, const sk_shape *shape, const double *state,
                            size_t member, skew_summary *summary) {
    summary->cff_re = summary->cff_im = 0;
    for (size_t quark = 0; quark < shape->quarks && sk_plan_has_form_factor(plan); quark++)
        add_quark(plan, shape, state + member * shape->stride, quark, summary);
}

static void add_term(const skew_plan *plan, sk_compton_term term, double factor,
                     const double *vector, skew_summary *summary) {
    const double *row = plan->compton + sk_compton_row(term, plan->stride);
    summary->cff_re += factor * sk_vector_dot(row, vector, plan->stride);
    summary->cff_im += factor * sk_vector_dot(row + plan->stride, vector, plan->stride);
}

void sk_summary_add_one_loop(const skew_plan *plan, const sk_path *path, const sk_shape *shape,
                             const double *state, size_t member, skew_summary *summary) {
    if (!plan->compton)
        return;
    const double *fields = state + member * shape->stride;
    double s = path->alpha_to / (2 * SK_PI), charges = 0;
    for (size_t quark = 0; quark < (size_t)path->nf_to; quark++) {
        charges += squared_charge(shape, quark);
        if (quark < shape->quarks)
            add_term(plan, SK_FQ, s * squared_charge(shape, quark),
                     fields + sk_mixing_field(shape, quark), summary);
    }
    if (sk_has_gluon(shape->layout))
        add_term(plan, SK_FG, s * charges, fields, summary);
}

double sk_summary_flavor_term(const skew_plan *plan, const sk_path *path, const sk_shape *shape,
                              const double *state, size_t member, skew_component flavor) {
    const double *fields = state + member * shape->stride;
    size_t quark = (size_t)flavor - 1;
    skew_summary term = {0};
    if ((int)flavor > path->nf_to && quark < shape->quarks)
        add_quark(plan, shape, fields, quark, &term);
    if ((int)flavor <= path->nf_to && plan->compton && sk_has_gluon(shape->layout))
        add_term(plan, SK_FG, path->alpha_to / (2 * SK_PI) * squared_charge(shape, quark), fields,
                 &term);
    return hypot(term.cff_re, term.cff_im);
}

static bool is_active(const skew_plan *plan, const sk_leg *leg, int slot) {
    return plan->grid->layout != SKEW_FLAVORS || slot <= leg->nf;
}

static double transversity_factor(const skew_plan *plan, const sk_path *path, rule_kind kind,
                                  int slot) {
    sk_tensor_moment moment = kind == GLUON_INTEGRAL ? SK_TENSOR_GLUON
                              : kind == QUARK_MOMENT ? SK_TENSOR_QUARK
                                                     : SK_TENSOR_CHARGE;
    double exponent = 0;
    for (const sk_leg *leg = path->legs; leg < path->legs + path->leg_count; leg++)
        if (is_active(plan, leg, slot))
            exponent += sk_tensor_exponent(moment, plan->order, leg);
    return exp(exponent);
}

/* At two loops the active flavors' axial charges fall together, each by an equal share. */
static void predict_axial(const skew_plan *plan, const sk_path *path, skew_sum_rule *rules) {
    bool flavors = plan->grid->layout == SKEW_FLAVORS;
    for (const sk_leg *leg = path->legs; leg < path->legs + path->leg_count; leg++) {
        double active = flavors ? 0 : rules[0].expected;
        for (int slot = 1; flavors && slot <= leg->nf; slot++)
            active += rules[slot].expected;
        double change = active * expm1(sk_axial_exponent(leg));
        rules[0].expected += change;
        for (int slot = 1; flavors && slot <= leg->nf; slot++)
            rules[slot].expected += change / leg->nf;
    }
}

/* Roughly, the integral of the absolute value of what a rule sums over these components. */
static double absolute_integral(const skew_plan *plan, const double *const input[SKEW_COMPONENTS],
                                rule_kind kind, int from, int to) {
    double sum = 0;
    for (int c = from; c < to; c++) {
        bool moment = c != SKEW_GLUON && (kind == QUARK_MOMENT || kind == MOMENTUM);
        double share = c == SKEW_GLUON && plan->grid->layout == SKEW_FLAVORS ? 0.5 : 1;
        if (input[c])
            sum += share * sk_vector_absolute_dot(plan->inspector.trapezoid[moment], input[c],
                                                  (size_t)plan->grid->count);
    }
    return sum;
}

static double drift_scale(const skew_plan *plan, const double *const input[SKEW_COMPONENTS],
                          rule_kind kind, int slot, double sum) {
    bool total = kind == MOMENTUM || kind == AXIAL;
    double absolute = absolute_integral(plan, input, kind, kind == AXIAL ? SKEW_QUARK : slot,
                                        total ? SKEW_COMPONENTS : slot + 1);
    /* A polarized quark that starts from nothing has its errors from what feeds it. */
    if (plan->spin == SKEW_POLARIZED && sk_has_gluon(plan->grid->layout)) {
        double all = absolute_integral(plan, input, kind, 0, SKEW_COMPONENTS);
        absolute = absolute < 1e-3 * all ? all : absolute;
    }
    return fabs(sum) < 0.05 * absolute ? absolute : fabs(sum);
}

unsigned sk_summary_judge(const skew_plan *plan, const sk_path *path,
                          const double *const input[SKEW_COMPONENTS], skew_summary *summary) {
    const rule *rules = rules_of(plan);
    double factors[SKEW_COMPONENTS];
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++) {
        skew_sum_rule *sum = &summary->sum_rules[slot];
        factors[slot] = rules[slot].kind == NONE ? 0
                        : plan->channels->mixes
                            ? 1
                            : transversity_factor(plan, path, rules[slot].kind, slot);
        sum->expected = factors[slot] * sum->before;
        sum->drift = 0;
    }
    if (plan->order == SKEW_NLO && rules[0].kind == AXIAL)
        predict_axial(plan, path, summary->sum_rules);
    unsigned warnings = 0;
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++) {
        if (rules[slot].kind == NONE)
            continue;
        skew_sum_rule *sum = &summary->sum_rules[slot];
        double scale =
            factors[slot] * drift_scale(plan, input, rules[slot].kind, slot, sum->before);
        sum->drift = scale > 0 ? fabs(sum->after - sum->expected) / scale : 0;
        if (sum->drift > plan->inspector.drift_tolerance)
            warnings |= SKEW_WARNING_SUM_RULE_DRIFT;
    }
    return warnings;
}
