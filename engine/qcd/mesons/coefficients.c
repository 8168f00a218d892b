/* The one-loop terms, integrated with the meson's Gegenbauer polynomials. These forms in x were
 * solved for from the conformal moments of arXiv:1310.5394, as corrected in arXiv:1612.01937. One
 * constant in GLUON_CF is disputed: see docs/mesons.md. */
#include "engine/qcd/mesons/coefficients.h"

#include "engine/qcd/mesons/mesons.h"

/* By their colour factors. */
typedef enum {
    QUARK_CF,
    QUARK_BETA,
    QUARK_ALL,
    QUARK_SIGNED,
    PURE_SINGLET,
    GLUON_CF,
    GLUON_CA,
    PARTS
} part;

/* clang-format off */
static const struct {
    int n;
    part part;
    int function;
    double shapes[SK_MESON_SHAPES];
} TABLE[] = {
    {0, QUARK_CF,      SK_ONE,         {-77.0 / 12}},
    {0, QUARK_CF,      SK_LOG,         {1, -1.0 / 2}},
    {0, QUARK_CF,      SK_LOG_SQUARED, {1.0 / 2}},
    {0, QUARK_BETA,    SK_ONE,         {19.0 / 12}},
    {0, QUARK_BETA,    SK_LOG,         {-1.0 / 2}},
    {0, QUARK_ALL,     SK_ONE,         {-1.0 / 3, 0, 0, -12}},
    {0, QUARK_ALL,     SK_LOG,         {2, 0, 0, -12}},
    {0, QUARK_ALL,     SK_DILOG,       {-4, 0, 0, 12}},
    {0, QUARK_ALL,     SK_TRILOG,      {2, 0, 0, -12, 12}},
    {0, QUARK_SIGNED,  SK_ONE,         {0, 0, 0, -12}},
    {0, QUARK_SIGNED,  SK_LOG,         {0, 8, 0, -12}},
    {0, QUARK_SIGNED,  SK_DILOG,       {0, -4, 0, 12}},
    {0, QUARK_SIGNED,  SK_TRILOG,      {0, -2, 0, 0, 12}},
    {0, PURE_SINGLET,  SK_LOG,         {0, -4, 0, 8}},
    {0, PURE_SINGLET,  SK_LOG_SQUARED, {0, 1, 0, -2}},
    {0, PURE_SINGLET,  SK_DILOG,       {0, 0, 0, -4}},
    {0, GLUON_CF,      SK_ONE,         {-5.0 / 2}},
    {0, GLUON_CF,      SK_LOG,         {1, -1, 1}},
    {0, GLUON_CF,      SK_LOG_SQUARED, {0, 0, -1.0 / 4}},
    {0, GLUON_CF,      SK_DILOG,       {-1, 1}},
    {0, GLUON_CF,      SK_TRILOG,      {0, 0, 0, -2}},
    {0, GLUON_CA,      SK_LOG,         {-3, 1, -3}},
    {0, GLUON_CA,      SK_LOG_SQUARED, {1.0 / 2, -1.0 / 2, 1.0 / 2}},
    {0, GLUON_CA,      SK_DILOG,       {1, -1}},
    {2, QUARK_CF,      SK_ONE,         {-1019.0 / 144}},
    {2, QUARK_CF,      SK_LOG,         {-13.0 / 12, -1.0 / 2}},
    {2, QUARK_CF,      SK_LOG_SQUARED, {1.0 / 2}},
    {2, QUARK_BETA,    SK_ONE,         {21.0 / 8}},
    {2, QUARK_BETA,    SK_LOG,         {-1.0 / 2}},
    {2, QUARK_ALL,     SK_ONE,         {401.0 / 12, 0, 0, -1409.0 / 2, 1695, -1080}},
    {2, QUARK_ALL,     SK_LOG,         {56.0 / 3, 0, 0, -357, 1290, -1080}},
    {2, QUARK_ALL,     SK_DILOG,       {-44, 0, 0, 582, -1560, 1080}},
    {2, QUARK_ALL,     SK_TRILOG,      {12, 0, 0, -252, 1272, -2100, 1080}},
    {2, QUARK_SIGNED,  SK_ONE,         {0, 0, 0, -209.0 / 2, 735, -1080}},
    {2, QUARK_SIGNED,  SK_LOG,         {0, 299.0 / 3, 0, -117, 330, -1080}},
    {2, QUARK_SIGNED,  SK_DILOG,       {0, -44, 0, 102, -600, 1080}},
    {2, QUARK_SIGNED,  SK_TRILOG,      {0, -12, 0, 0, 312, -1140, 1080}},
    {2, PURE_SINGLET,  SK_ONE,         {0, 0, 0, 15, -135, 120}},
    {2, PURE_SINGLET,  SK_LOG,         {0, -17.0 / 3, 0, 13, -90, 120}},
    {2, PURE_SINGLET,  SK_LOG_SQUARED, {0, 1, 0, -2}},
    {2, PURE_SINGLET,  SK_DILOG,       {0, 0, 0, -14, 120, -120}},
    {2, PURE_SINGLET,  SK_TRILOG,      {0, 0, 0, 0, -60, 180, -120}},
    {2, GLUON_CF,      SK_ONE,         {175.0 / 36, 0, 0, -525.0 / 4, 210}},
    {2, GLUON_CF,      SK_LOG,         {-1.0 / 4, -157.0 / 12, 1, -105.0 / 2, 210}},
    {2, GLUON_CF,      SK_LOG_SQUARED, {0, 0, -1.0 / 4}},
    {2, GLUON_CF,      SK_DILOG,       {-7.0 / 2, 7.0 / 2, 0, 105, -210}},
    {2, GLUON_CF,      SK_TRILOG,      {0, 0, 0, -42, 210, -210}},
    {2, GLUON_CA,      SK_ONE,         {-15.0 / 4, 0, 0, 75.0 / 2, -60}},
    {2, GLUON_CA,      SK_LOG,         {-17.0 / 4, 39.0 / 4, -23.0 / 6, 15, -60}},
    {2, GLUON_CA,      SK_LOG_SQUARED, {1.0 / 2, -1.0 / 2, 1.0 / 2}},
    {2, GLUON_CA,      SK_DILOG,       {7.0 / 2, -7.0 / 2, 0, -30, 60}},
    {2, GLUON_CA,      SK_TRILOG,      {0, 0, 0, 15, -60, 60}},
    {4, QUARK_CF,      SK_ONE,         {-10213.0 / 1800}},
    {4, QUARK_CF,      SK_LOG,         {-61.0 / 30, -1.0 / 2}},
    {4, QUARK_CF,      SK_LOG_SQUARED, {1.0 / 2}},
    {4, QUARK_BETA,    SK_ONE,         {31.0 / 10}},
    {4, QUARK_BETA,    SK_LOG,         {-1.0 / 2}},
    {4, QUARK_ALL,     SK_ONE,         {4903.0 / 40, 0, 0, -291527.0 / 50, 1010275.0 / 24, -335440.0 / 3, 123165, -47880}},
    {4, QUARK_ALL,     SK_LOG,         {2899.0 / 60, 0, 0, -11001.0 / 5, 45535.0 / 2, -78400, 105210, -47880}},
    {4, QUARK_ALL,     SK_DILOG,       {-137, 0, 0, 4506, -35280, 100380, -117180, 47880}},
    {4, QUARK_ALL,     SK_TRILOG,      {30, 0, 0, -1440, 17400, -77700, 154980, -141120, 47880}},
    {4, QUARK_SIGNED,  SK_ONE,         {0, 0, 0, -184699.0 / 600, 56945.0 / 8, -126595.0 / 3, 80325, -47880}},
    {4, QUARK_SIGNED,  SK_LOG,         {0, 21109.0 / 60, 0, -3977.0 / 10, 4935.0 / 2, -24850, 62370, -47880}},
    {4, QUARK_SIGNED,  SK_DILOG,       {0, -137, 0, 306, -5460, 36120, -74340, 47880}},
    {4, QUARK_SIGNED,  SK_TRILOG,      {0, -30, 0, 0, 1860, -19320, 69300, -98280, 47880}},
    {4, PURE_SINGLET,  SK_ONE,         {0, 0, 0, 175.0 / 4, -19145.0 / 12, 21665.0 / 3, -10710, 5040}},
    {4, PURE_SINGLET,  SK_LOG,         {0, -197.0 / 30, 0, 157.0 / 10, -665, 4550, -8820, 5040}},
    {4, PURE_SINGLET,  SK_LOG_SQUARED, {0, 1, 0, -2}},
    {4, PURE_SINGLET,  SK_DILOG,       {0, 0, 0, -32, 1260, -6300, 10080, -5040}},
    {4, PURE_SINGLET,  SK_TRILOG,      {0, 0, 0, 0, -420, 3780, -10920, 12600, -5040}},
    {4, GLUON_CF,      SK_ONE,         {27287.0 / 1800, 0, 0, -6685.0 / 6, 23800.0 / 3, -16380, 10080}},
    {4, GLUON_CF,      SK_LOG,         {-3.0 / 4, -2237.0 / 60, 1, -350, 4480, -12600, 10080}},
    {4, GLUON_CF,      SK_LOG_SQUARED, {0, 0, -1.0 / 4}},
    {4, GLUON_CF,      SK_DILOG,       {-8, 8, 0, 840, -6720, 15120, -10080}},
    {4, GLUON_CF,      SK_TRILOG,      {0, 0, 0, -240, 3360, -13440, 20160, -10080}},
    {4, GLUON_CA,      SK_ONE,         {-175.0 / 16, 0, 0, 9835.0 / 24, -6580.0 / 3, 4095, -2520}},
    {4, GLUON_CA,      SK_LOG,         {-197.0 / 40, 1167.0 / 40, -257.0 / 60, 140, -1330, 3150, -2520}},
    {4, GLUON_CA,      SK_LOG_SQUARED, {1.0 / 2, -1.0 / 2, 1.0 / 2}},
    {4, GLUON_CA,      SK_DILOG,       {8, -8, 0, -315, 1890, -3780, 2520}},
    {4, GLUON_CA,      SK_TRILOG,      {0, 0, 0, 105, -1050, 3570, -5040, 2520}},
};
/* clang-format on */

sk_meson_coefficient sk_meson_tree_level(sk_meson_row row) {
    return (sk_meson_coefficient){row, .of[SK_ONE][SK_OVER_Y] = 1};
}

sk_meson_coefficient sk_meson_one_loop(sk_meson_row row, int n, int nf, sk_meson_logs logs) {
    sk_meson_coefficient c = {.row = row};
    double beta0 = 11 - 2.0 * nf / 3, weights[PARTS] = {0}, *times_log = c.of[SK_LOG];
    double running = sk_meson_anomalous_dimension(n) * logs.meson - beta0 * logs.coupling / 2;
    if (row == SK_SINGLET_ROW) {
        weights[PURE_SINGLET] = 1;
        times_log[SK_OVER_V] = 2 * logs.gpd;
        times_log[SK_POWER_0] = -4 * logs.gpd;
    } else if (row == SK_GLUON_ROW) {
        weights[GLUON_CF] = SK_CF;
        weights[GLUON_CA] = SK_CA;
        times_log[SK_OVER_Y] = SK_CA * logs.gpd;
        times_log[SK_OVER_V] = -SK_CA * logs.gpd;
        times_log[SK_OVER_V_SQUARED] = (SK_CA - SK_CF / 2) * logs.gpd;
        c.of[SK_ONE][SK_OVER_Y] = beta0 / 2 * logs.gpd + running;
    } else {
        weights[QUARK_CF] = SK_CF;
        weights[QUARK_BETA] = beta0;
        weights[QUARK_ALL] = SK_CF - SK_CA / 2;
        weights[QUARK_SIGNED] = -sk_meson_row_parity(row) * weights[QUARK_ALL];
        times_log[SK_OVER_Y] = SK_CF * logs.gpd;
        c.of[SK_ONE][SK_OVER_Y] = 1.5 * SK_CF * logs.gpd + running;
    }
    for (size_t i = 0; i < sizeof TABLE / sizeof *TABLE; i++)
        for (int shape = 0; shape < SK_MESON_SHAPES && TABLE[i].n == n; shape++)
            c.of[TABLE[i].function][shape] += weights[TABLE[i].part] * TABLE[i].shapes[shape];
    return c;
}
