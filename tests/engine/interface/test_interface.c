/* The opaque interface, against the low level and under misuse. */
#include "engine/calls/settings.h"
#include "engine/skew.h"
#include "tests/engine/support.h"
#include "tests/suite.h"

#include <pthread.h>
#include <string.h>

static const double XI[] = {0.02, 0.2}, Q2[] = {30, 3}, T[] = {-0.2, -0.3}, TERM[] = {2, 0.4, 3};
enum { POINTS = 2 };

static skew_session *session;

static void open_session(void) {
    MUST(skew_session_create(0, &session));
}

static void close_session(void) {
    skew_session_destroy(session);
}

#define REFUSED(call, words)                                                                       \
    do {                                                                                           \
        ck_assert_int_ne(call, SKEW_OK);                                                           \
        ck_assert_msg(strstr(skew_session_error(session), words), "%s",                            \
                      skew_session_error(session));                                                \
    } while (0)

static skew_gpd *model(const char *spin, double q2) {
    skew_gpd *gpd;
    MUST(skew_gpd_create(session, "flavors", spin, q2, &gpd));
    MUST(skew_gpd_add_powers(session, gpd, "u", "valence", 1, 1, TERM, 1, 0.9));
    MUST(skew_gpd_add_powers(session, gpd, "gluon", NULL, 2, 1, TERM, 2, 0.1));
    return gpd;
}

START_TEST(gk16_knows_its_spin_and_the_low_level_refuses_another) {
    skew_gpd *gpd;
    double re[POINTS], im[POINTS], evolved[2];
    MUST(skew_gpd_create_gk16(session, "H_tilde", 4, &gpd));
    MUST(skew_gpd_form_factors(session, gpd, "proton", POINTS, XI, Q2, T, NULL, re, im));
    MUST(skew_gpd_evolve(session, gpd, XI[1], T[1], Q2[1], 1, XI));
    skew_gpd_destroy(gpd);
    MUST(skew_session_get(session, "cff.re", 1, &evolved[0]));
    MUST(skew_session_get(session, "cff.im", 1, &evolved[1]));
    ck_assert_double_le(hypot(re[1] - evolved[0], im[1] - evolved[1]), 1e-4 * hypot(re[1], im[1]));

    skew_source *source;
    skew_compton_plan *plan = NULL;
    skew_workspace *workspace;
    skew_compton compton = {
        SKEW_DVCS, SKEW_FLAVORS, SKEW_UNPOLARIZED, SKEW_LO, 5, 1, skew_evolution_default(4)};
    skew_points points = {POINTS, XI, Q2, NULL};
    double low[3][POINTS];
    MUST(skew_workspace_create(&workspace));
    MUST(skew_source_create_gk16(SKEW_GK16_H_TILDE, 4, &source));
    ck_assert_int_eq(skew_compton_plan_create(&compton, &points, source->parts, source->count, NULL,
                                              workspace, &plan),
                     SKEW_ERROR_SPIN);
    compton.spin = SKEW_POLARIZED;
    MUST(skew_compton_plan_create(&compton, &points, source->parts, source->count, NULL, workspace,
                                  &plan));
    MUST(skew_compton_evaluate(plan, source->parts, source->count, T, NULL,
                               (skew_form_factors){low[0], low[1], low[2]}));
    ck_assert_double_eq_tol(im[0], low[1][0], 1e-10);
    skew_compton_plan_destroy(plan);
    skew_source_destroy(source);
    skew_workspace_destroy(workspace);
}

START_TEST(warnings_are_those_of_the_last_call) {
    skew_gpd *gpd;
    double re[POINTS], im[POINTS];
    MUST(skew_gpd_create_gk16(session, "H", 4, &gpd));
    MUST(skew_session_set_text(session, "order", "nlo"));
    MUST(skew_session_set_number(session, "flavors", 4));
    MUST(skew_gpd_form_factors(session, gpd, "proton", POINTS, XI, Q2, T, NULL, re, im));
    ck_assert_uint_eq(skew_session_warning_count(session), 1);
    ck_assert_str_eq(skew_session_warning_text(session, 0, "code"), "heavy_quark_missing");
    ck_assert_str_eq(skew_session_warning_text(session, 0, "component"), "c");
    ck_assert_double_gt(skew_session_warning_number(session, 0, "size"), 0.01);
    ck_assert_str_eq(skew_session_warning_text(session, 1, "code"), "");
    skew_session_reset(session);
    MUST(skew_gpd_form_factors(session, gpd, "neutron", POINTS, XI, Q2, T, NULL, re, im));
    ck_assert_uint_eq(skew_session_warning_count(session), 0);
    skew_gpd_destroy(gpd);
}

START_TEST(misuse_is_refused_with_the_cure) {
    skew_gpd *gpd = model("unpolarized", 4), *other = gpd;
    skew_nucleon *nucleon;
    double re[POINTS] = {0}, im[POINTS];
    REFUSED(skew_session_set_text(session, "ordre", "nlo"), "mean \"order\"");
    REFUSED(skew_session_set_text(session, "order", "nnlo"), "\"nlo\"");
    REFUSED(skew_session_set_number(session, "order", 1), "\"nlo\"");
    REFUSED(skew_session_set_number(session, "flavors", 0), "variable");
    REFUSED(skew_session_set_number(session, "coupling.alpha_s", NAN), "coupling.alpha_s");
    REFUSED(skew_session_set_list(session, "digits", 1, XI), "3 to 7");
    REFUSED(skew_gpd_create_gk16(session, "F", 4, &other), "H_tilde");
    ck_assert_ptr_null(other);
    REFUSED(skew_gpd_create_lhapdf(session, "/no/such/set", 0, "unpolarized", 4, &other), "folder");
    REFUSED(skew_gpd_create(session, "flavors", NULL, 4, &other), "polarized");
    REFUSED(skew_gpd_create(session, "flavors", "polarized", -4, &other), "q2");
    REFUSED(skew_gpd_add_powers(session, gpd, "quark", "sea", 1, 1, TERM, 0, 0), "\"gluon\"");
    REFUSED(skew_gpd_add_powers(session, gpd, "d", NULL, 1, 1, TERM, 0, 0), "\"sea\"");
    REFUSED(skew_gpd_set_source(session, gpd, "factor", 2), "gk16");
    REFUSED(skew_gpd_form_factors(session, NULL, "proton", POINTS, XI, Q2, T, NULL, re, im), "gpd");
    ck_assert_double_nan(re[1]);
    REFUSED(skew_gpd_form_factors(session, gpd, "proton", POINTS, XI, Q2, XI, NULL, re, im), "t.0");
    REFUSED(skew_gpd_form_factors(session, gpd, "proton", POINTS, Q2, XI, T, NULL, re, im), "xi.0");
    REFUSED(skew_gpd_form_factors(session, gpd, "proton", POINTS, XI, Q2, T, Q2, re, im), "ddvcs");
    REFUSED(skew_gpd_evolve(session, gpd, 0.1, 0, 10, POINTS, Q2), "x.0");
    REFUSED(skew_gpd_evolve(session, gpd, NAN, 0, 10, POINTS, XI), "xi");
    REFUSED(skew_gpd_evolve(session, gpd, 0.1, 0, -10, POINTS, XI), "q2_to");
    REFUSED(skew_session_get(session, "u", POINTS, re), "none");
    MUST(skew_gpd_evolve(session, gpd, 0.1, 0, 10, POINTS, XI));
    REFUSED(skew_session_get(session, "u", 1, re), "2 numbers");
    REFUSED(skew_session_get(session, "c", POINTS, re), "\"gluon\"");
    MUST(skew_nucleon_create(session, &nucleon));
    REFUSED(skew_nucleon_add(session, nucleon, "H_tilde", gpd), "polarized");
    MUST(skew_nucleon_add(session, nucleon, "H", gpd));
    REFUSED(skew_gpd_set_t_pole(session, gpd, 1, 2), "nucleon");
    ck_assert_int_eq(skew_gpd_evolve(NULL, gpd, 0.1, 0, 10, POINTS, XI), SKEW_ERROR_ARGUMENT);
    skew_gpd_destroy(gpd);
    skew_nucleon_destroy(nucleon);
}

typedef struct {
    skew_session *session;
    const skew_gpd *gpd;
    skew_status status;
    double re[POINTS], im[POINTS];
} trial;

static void *compute(void *context) {
    trial *own = context;
    own->status = skew_gpd_form_factors(own->session, own->gpd, "proton", POINTS, XI, Q2, T, NULL,
                                        own->re, own->im);
    return NULL;
}

START_TEST(copies_serve_threads_and_outlive_the_first) {
    skew_gpd *gpd = model("unpolarized", 4);
    trial first = {session, .gpd = gpd}, others[3];
    pthread_t threads[3];
    MUST(skew_session_set_number(session, "scale_ratio", 2));
    for (int i = 0; i < 3; i++) {
        others[i].gpd = gpd;
        MUST(skew_session_copy(session, &others[i].session));
        ck_assert_int_eq(pthread_create(&threads[i], NULL, compute, &others[i]), 0);
    }
    compute(&first);
    close_session();
    for (int i = 0; i < 3; i++) {
        pthread_join(threads[i], NULL);
        MUST(others[i].status);
        ck_assert_double_eq(others[i].re[0], first.re[0]);
        skew_session_destroy(others[i].session);
    }
    skew_gpd_destroy(gpd);
    open_session();
}

/* Gives the setting another value than it has below. */
static void vary(skew_session *own, sk_setting setting) {
    const sk_setting_rules *rules = sk_rules_of(setting);
    sk_field_path name = rules->group && strcmp(rules->name, "name") != 0
                             ? sk_field_at("%s.%s", rules->group, rules->name)
                             : sk_field_at("%s", rules->group ? rules->group : rules->name);
    double usual = rules->initial.number;
    MUST(rules->kind == SK_CHOICE ? skew_session_set_text(own, name.text, rules->words[1])
         : rules->kind == SK_LIST
             ? skew_session_set_list(own, name.text, 2, (double[]){1.5, 4})
             : skew_session_set_number(own, name.text,
                                       rules->kind == SK_FLAG     ? 1 - usual
                                       : rules->kind == SK_NUMBER ? (usual > 0 ? 0.9 * usual : 2)
                                       : usual < rules->high      ? usual + 1
                                                                  : usual - 1));
}

enum { COMPTON, MESON, SPECTRAL, SIMPSON, CALLS };

static trial run(skew_session *own, const skew_gpd *gpd, int call, sk_setting varied) {
    trial found = {own, .gpd = gpd};
    skew_session_reset(own);
    MUST(skew_session_set_number(own, "digits", 3));
    MUST(skew_session_set_text(own, "flavors", "variable"));
    if (call == MESON) {
        MUST(skew_session_set_text(own, "process", "meson"));
        MUST(skew_session_set_text(own, "meson", "rho0"));
        MUST(skew_session_set_list(own, "meson.gegenbauer", 1, XI));
        MUST(skew_session_set_number(own, "meson.q2", 3));
    }
    if (call == SIMPSON)
        MUST(skew_session_set_text(own, "method", "simpson"));
    if (varied < SK_SETTINGS)
        vary(own, varied);
    if (call < SPECTRAL)
        compute(&found);
    else if ((found.status = skew_gpd_evolve(own, gpd, XI[1], 0, Q2[0], POINTS, XI)) == SKEW_OK)
        MUST(skew_session_get(own, "u", POINTS, found.re));
    return found;
}

/* A cache that holds the plans of the usual settings answers as an empty one does. */
START_TEST(whatever_changes_a_plan_is_in_its_key) {
    skew_gpd *gpds[] = {model("unpolarized", 4), model("unpolarized", 5), model("polarized", 4)};
    for (int repeat = 0; repeat < (_i == SPECTRAL ? 200 : 1);
         repeat++) /* until operators are kept */
        run(session, gpds[0], _i, SK_SETTINGS);
    for (int varied = 0; varied < SK_SETTINGS + 2; varied++) {
        const skew_gpd *gpd = gpds[varied < SK_SETTINGS ? 0 : varied - SK_SETTINGS + 1];
        skew_session *empty;
        MUST(skew_session_create(0, &empty));
        trial cached = run(session, gpd, _i, varied), fresh = run(empty, gpd, _i, varied);
        ck_assert_int_eq(cached.status, fresh.status);
        for (int i = 0; i < POINTS && fresh.status == SKEW_OK; i++)
            ck_assert_msg(fabs(cached.re[i] / fresh.re[i] - 1) < 1e-9, "setting %d", varied);
        skew_session_destroy(empty);
    }
    for (int i = 0; i < 3; i++)
        skew_gpd_destroy(gpds[i]);
}

static double result(const char *name, size_t count, size_t index) {
    double values[4];
    MUST(skew_session_get(session, name, count, values));
    return values[index];
}

/* u and the gluon are 20 x (1 - x)^3 e^(2 t), whose integral is 1 and whose mean x is 1/3. */
static skew_gpd *normalised(void) {
    static const double NORMALISED[] = {20, -1, 3};
    skew_gpd *gpd;
    MUST(skew_gpd_create(session, "flavors", "unpolarized", 4, &gpd));
    MUST(skew_gpd_add_powers(session, gpd, "u", "valence", 1, 1, NORMALISED, 2, 0));
    MUST(skew_gpd_add_powers(session, gpd, "gluon", NULL, 2, 1, NORMALISED, 2, 0));
    return gpd;
}

START_TEST(moments_and_densities_are_the_exact_ones) {
    skew_gpd *gpd = normalised();
    MUST(skew_session_set_number(session, "estimate_error", 1));
    MUST(skew_gpd_moments(session, gpd, 0.2, -0.5, 4, 2, (int[]){1, 2}));
    ck_assert_double_eq_tol(result("moments.u", 2, 1), exp(-1) / 3, 1e-6);
    ck_assert_double_lt(result("moments_error_estimate.u", 2, 1), 1e-6);
    ck_assert_double_nan(result("moments.gluon", 2, 0));
    MUST(skew_gpd_ioffe(session, gpd, 0.2, 0, 4, 2, (double[]){0, 1e-3}));
    ck_assert_double_eq_tol(result("ioffe.u.re", 2, 0), 1, 1e-6);
    ck_assert_double_eq_tol(result("ioffe.u.im", 2, 1), 1e-3 / 3, 1e-9);
    double area = 8 * pow(0.1973269804, 2);
    MUST(skew_gpd_density(session, gpd, 4, 1, 2, (double[]){0, 0.5}, 2, (double[]){0.1, 0.5}));
    ck_assert_double_eq_tol(result("u", 4, 3), -1.25 * exp(-0.25 / area) / (M_PI * area * area),
                            1e-5);
    REFUSED(skew_gpd_moments(session, gpd, 0.2, 0, 4, 1, (int[]){21}), "1 to 20");
    REFUSED(skew_gpd_density(session, gpd, 4, 0, 1, (double[]){-1}, 2, XI), "b_fm.0");

    skew_nucleon *nucleon;
    MUST(skew_nucleon_create(session, &nucleon));
    REFUSED(skew_nucleon_moments(session, nucleon, 40, POINTS, T), "nucleon");
    MUST(skew_nucleon_add(session, nucleon, "E", gpd));
    MUST(skew_nucleon_moments(session, nucleon, 40, POINTS, T));
    skew_nucleon_destroy(nucleon);
    skew_gpd_destroy(gpd);
    ck_assert_double_eq_tol(result("J.total", POINTS, 1), 2 * exp(2 * T[1]) / 3, 1e-12);
    REFUSED(skew_session_get(session, "F2.gluon", POINTS, (double[POINTS]){0}), "no such");
}

START_TEST(a_table_has_moments_at_its_own_xi_alone) {
    enum { NODES = 81 };
    double x[NODES], values[NODES], re[POINTS], im[POINTS];
    for (int i = 0; i < NODES; i++) {
        x[i] = 2.0 * i / (NODES - 1) - 1;
        values[i] = pow(1 - x[i] * x[i], 3);
    }
    skew_gpd *gpd;
    skew_nucleon *nucleon;
    MUST(skew_gpd_create(session, "flavors", "unpolarized", 4, &gpd));
    REFUSED(skew_gpd_add_values(session, gpd, "u", 0.2, NODES / 2, x, values), "x.39");
    MUST(skew_gpd_add_values(session, gpd, "u", 0.2, NODES, x, values));
    MUST(skew_gpd_add_gegenbauer(session, gpd, "u", 1, 0, 0));
    MUST(skew_gpd_add_values(session, gpd, "u", 0.2, NODES, x, values));
    MUST(skew_gpd_moments(session, gpd, 0.2, 0, 40, 1, (int[]){1}));
    ck_assert_double_eq_tol(result("moments.u", 1, 0), 64.0 / 35, 1e-5);
    REFUSED(skew_gpd_add_values(session, gpd, "d", 0.3, NODES, x, values), "one xi");
    REFUSED(skew_gpd_evolve(session, gpd, 0.3, 0, 40, POINTS, XI), "xi = 0.2");
    REFUSED(skew_gpd_form_factors(session, gpd, "proton", POINTS, XI, Q2, T, NULL, re, im),
            "one xi");
    MUST(skew_nucleon_create(session, &nucleon));
    REFUSED(skew_nucleon_add(session, nucleon, "H", gpd), "one xi");
    skew_nucleon_destroy(nucleon);
    skew_gpd_destroy(gpd);
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("interface");
    tcase_add_checked_fixture(tests, open_session, close_session);
    tcase_set_timeout(tests, 300);
    tcase_add_test(tests, gk16_knows_its_spin_and_the_low_level_refuses_another);
    tcase_add_test(tests, warnings_are_those_of_the_last_call);
    tcase_add_test(tests, misuse_is_refused_with_the_cure);
    tcase_add_test(tests, copies_serve_threads_and_outlive_the_first);
    tcase_add_test(tests, moments_and_densities_are_the_exact_ones);
    tcase_add_test(tests, a_table_has_moments_at_its_own_xi_alone);
    tcase_add_loop_test(tests, whatever_changes_a_plan_is_in_its_key, 0, CALLS);
    suite_add_tcase(suite, tests);
}
