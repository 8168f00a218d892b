/* Observables through the opaque interface. */
#include "engine/numeric/numeric.h"
#include "engine/skew.h"
#include "tests/engine/support.h"
#include "tests/suite.h"

#include <string.h>

enum { POINTS = 3 };

static skew_session *session;
static skew_data *data;
static skew_nucleon *nucleon;

static void set_all(const char *column, double value) {
    MUST(skew_data_set_numbers(session, data, column, 1, &value));
}

static void open_points(void) {
    const char *const names[] = {"A_LU", "sigma_UU", "dsigma_dt"};
    MUST(skew_session_create(0, &session));
    MUST(skew_session_set_number(session, "digits", 3));
    MUST(skew_nucleon_create_gk16(session, 4, &nucleon));
    MUST(skew_data_create(session, POINTS, &data));
    MUST(skew_data_set_names(session, data, "observable", POINTS, names));
    MUST(skew_data_set_numbers(session, data, "xb", POINTS, (double[]){0.3, 0.3, 1e-7}));
    MUST(skew_data_set_numbers(session, data, "beam_energy", POINTS, (double[]){10.6, 10.6, NAN}));
    set_all("q2", 4);
    set_all("t", -0.4);
    set_all("phi_deg", 90);
}

static void close_points(void) {
    skew_data_destroy(data);
    skew_nucleon_destroy(nucleon);
    skew_session_destroy(session);
}

#define REFUSED(call, words)                                                                       \
    ck_assert_msg((call) != SKEW_OK && strstr(skew_session_error(session), words), "%s",           \
                  skew_session_error(session))

START_TEST(at_small_x_the_cross_section_and_its_slope_are_those_of_h) {
    double values[POINTS], slopes[POINTS], h = 1e7;
    set_all("H.im", h);
    MUST(skew_session_set_number(session, "jacobian", 1));
    MUST(skew_observables(session, data, NULL, POINTS, values));
    MUST(skew_session_get(session, "jacobian.H.im", POINTS, slopes));
    ck_assert_double_eq_tol(values[2], 389379 * SK_PI / pow(137.036 * 4, 2), 1e-5);
    ck_assert_double_eq_tol(slopes[2] * h, 2 * values[2], 1e-12);
}
END_TEST

START_TEST(a_nucleon_gives_the_form_factors_of_dvcs_whatever_process_is_set) {
    double values[POINTS], found[POINTS], xi = 0.3 / 1.7, q2 = 4, t = -0.4, re, im;
    skew_gpd *gpd;
    MUST(skew_gpd_create_gk16(session, "E", 4, &gpd));
    MUST(skew_gpd_form_factors(session, gpd, "proton", 1, &xi, &q2, &t, NULL, &re, &im));
    skew_gpd_destroy(gpd);
    MUST(skew_session_set_text(session, "process", "tcs"));
    MUST(skew_session_set_number(session, "return_cffs", 1));
    MUST(skew_observables(session, data, nucleon, POINTS, values));
    skew_nucleon_destroy(nucleon);
    nucleon = NULL;
    MUST(skew_session_get(session, "cffs.E.im", POINTS, found));
    ck_assert_double_eq_tol(found[0], im, 1e-2 * hypot(re, im));
}
END_TEST

START_TEST(the_meson_of_the_settings_replaces_its_default) {
    double plain[POINTS], changed[POINTS];
    set_all("xb", 0.3);
    MUST(skew_data_set_names(session, data, "observable", 1, (const char *[]){"dsigma_L_dt"}));
    MUST(skew_data_set_names(session, data, "meson", POINTS,
                             (const char *[]){"phi", "rho0", "phi"}));
    MUST(skew_observables(session, data, nucleon, POINTS, plain));
    MUST(skew_session_set_text(session, "meson", "phi"));
    MUST(skew_session_set_number(session, "meson.decay_constant", 2 * 0.221));
    MUST(skew_observables(session, data, nucleon, POINTS, changed));
    ck_assert_double_eq_tol(changed[0] / plain[0], 4, 1e-10);
    ck_assert_double_eq(changed[1], plain[1]);
}
END_TEST

START_TEST(measurements_give_chi2_by_set_and_warnings_their_points) {
    double values[POINTS], sets, chi2[2], warned[POINTS];
    set_all("H.re", 2);
    set_all("value", 1);
    set_all("error", 0.5);
    MUST(skew_data_set_numbers(session, data, "t", POINTS, (double[]){-0.4, -2.5, -0.4}));
    MUST(skew_data_set_names(session, data, "set", POINTS, (const char *[]){"", "a", NULL}));
    MUST(skew_observables(session, data, NULL, POINTS, values));
    MUST(skew_session_get(session, "sets", 1, &sets));
    MUST(skew_session_get(session, "sets.chi2", (size_t)sets, chi2));
    MUST(skew_session_get(session, "warnings.higher_twist", POINTS, warned));
    ck_assert_double_eq(sets, 2);
    ck_assert_double_eq_tol(chi2[1], pow((values[1] - 1) / 0.5, 2), 1e-12);
    ck_assert(warned[0] == 0 && warned[1] == 1 && warned[2] == 0);
}
END_TEST

START_TEST(misuse_is_refused_by_name) {
    double values[POINTS], two[] = {1, NAN};
    REFUSED(skew_data_set_numbers(session, data, "phi", 1, two), "no such column");
    REFUSED(skew_data_set_numbers(session, data, "target", 1, two), "no such column");
    REFUSED(skew_data_set_numbers(session, data, "t", 2, two), "size");
    REFUSED(skew_data_set_numbers(session, data, "H.re", 1, two + 1), "finite");
    REFUSED(skew_data_set_names(session, data, "set", 1, NULL), "set");
    REFUSED(skew_observables(session, NULL, nucleon, POINTS, values), "data");
    REFUSED(skew_observables(session, data, nucleon, 2, values), "values");
    REFUSED(skew_observables(session, data, NULL, POINTS, values), "either");
    set_all("H.re", 2);
    REFUSED(skew_observables(session, data, nucleon, POINTS, values), "either");
    MUST(skew_data_set_numbers(session, data, "phi_deg", 0, NULL));
    REFUSED(skew_observables(session, data, NULL, POINTS, values), "points.phi_deg: Point 0");
    ck_assert_double_nan(values[2]);
}
END_TEST

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("observables");
    tcase_add_checked_fixture(tests, open_points, close_points);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, at_small_x_the_cross_section_and_its_slope_are_those_of_h);
    tcase_add_test(tests, a_nucleon_gives_the_form_factors_of_dvcs_whatever_process_is_set);
    tcase_add_test(tests, the_meson_of_the_settings_replaces_its_default);
    tcase_add_test(tests, measurements_give_chi2_by_set_and_warnings_their_points);
    tcase_add_test(tests, misuse_is_refused_by_name);
    suite_add_tcase(suite, tests);
}
