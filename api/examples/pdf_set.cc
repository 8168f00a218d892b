// Build with: c++ pdf_set.cc $(pkg-config --cflags --libs skew)
// Evolves a GPD made from a PDF set, whose folder is the argument.
#include <skew.h>

#include <cstdio>
#include <memory>
#include <vector>

int main(int argc, char **argv) {
    skew_session *session = nullptr;
    skew_gpd *gpd = nullptr;
    std::vector<double> x{0.01, 0.1, 0.5}, u(x.size()), gluon(x.size());
    bool failed =
        skew_session_create(0, &session) ||
        skew_gpd_create_lhapdf(session, argc > 1 ? argv[1] : "", 0, "unpolarized", 4, &gpd);
    std::unique_ptr<skew_session, decltype(&skew_session_destroy)> own_session(
        session, skew_session_destroy);
    std::unique_ptr<skew_gpd, decltype(&skew_gpd_destroy)> own_gpd(gpd, skew_gpd_destroy);

    if (failed || skew_gpd_set_source(session, gpd, "t_slope", 2) ||
        skew_gpd_evolve(session, gpd, 0.1, -0.2, 40, x.size(), x.data()) ||
        skew_session_get(session, "u", u.size(), u.data()) ||
        skew_session_get(session, "gluon", gluon.size(), gluon.data())) {
        std::fprintf(stderr, "%s\n", skew_session_error(session));
        return 1;
    }
    for (size_t i = 0; i < x.size(); i++)
        std::printf("%.6f %.6f\n", u[i], gluon[i]);
    for (size_t i = 0; i < skew_session_warning_count(session); i++)
        std::fprintf(stderr, "%s\n", skew_session_warning_text(session, i, "code"));
}
