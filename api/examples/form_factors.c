/* gk16's H~ at two points. Build with: cc form_factors.c $(pkg-config --cflags --libs skew) */
#include <skew.h>
#include <stdio.h>

int main(void) {
    double xi[] = {0.01, 0.2}, q2[] = {8, 4}, t[] = {-0.2, -0.3}, re[2], im[2];
    skew_session *session = NULL;
    skew_gpd *gpd = NULL;
    int failed = skew_session_create(0, &session) ||
                 skew_session_set_text(session, "order", "nlo") ||
                 skew_gpd_create_gk16(session, "H_tilde", 4, &gpd) ||
                 skew_gpd_form_factors(session, gpd, "proton", 2, xi, q2, t, NULL, re, im);
    if (failed)
        fprintf(stderr, "%s\n", skew_session_error(session));
    for (int i = 0; i < 2 && !failed; i++)
        printf("%.6f %.6f\n", re[i], im[i]);
    for (size_t i = 0; i < skew_session_warning_count(session); i++)
        fprintf(stderr, "%s\n", skew_session_warning_text(session, i, "detail"));
    skew_gpd_destroy(gpd);
    skew_session_destroy(session);
    return failed;
}
