#include "engine/grids/coverage.h"

#include "engine/grids/node_window.h"

/* Relative to xi (1 - xi). A node so far from xi misses the value there by about as much. */
#define NEAR_XI 0.025

/* Relative to the narrower region. With two intervals in it, 4 -> 1 GeV^2 is 5% off. This lies
 * between round ratios, so that rounding does not decide. */
#define WIDEST_AT_CUSP 0.45

static bool holds(const double *interval, double x) {
    return interval[0] <= x && x <= interval[1];
}

/* The width of interval i in ln(|x| + xi), which is what counts at small x; 0 if there is none. */
static double log_width(const skew_grid *grid, int i) {
    if (i < 0 || i + 1 >= grid->count || grid->x[i] * grid->x[i + 1] < 0)
        return 0;
    return fabs(log((fabs(grid->x[i + 1]) + grid->xi) / (fabs(grid->x[i]) + grid->xi)));
}

/* Too wide for any GPD: in itself, beside its neighbours, or beside the ERBL or DGLAP region. */
static bool is_hole(const skew_grid *grid, int i) {
    const double *x = grid->x + i;
    double xi = grid->xi, width = x[1] - x[0];
    if (grid->x_min > 0 && holds(x, 0))
        return false;
    double neighbour = fmax(i > 0 ? x[0] - x[-1] : 0, i + 2 < grid->count ? x[2] - x[1] : 0);
    const double around[] = {x[0] - SK_BESIDE_CUSP * width, x[1] + SK_BESIDE_CUSP * width};
    bool at_cusp = xi < 1 && (holds(around, xi) || holds(around, -xi));
    double ratio = log_width(grid, i);
    if (ratio > 2.5 ||
        (ratio > 0.8 && ratio > 5 * fmax(log_width(grid, i - 1), log_width(grid, i + 1))))
        return true;
    return width > 0.25 || (width > 0.06 && width > 5 * neighbour) ||
           (at_cusp && width > WIDEST_AT_CUSP * fmin(xi, 1 - xi));
}

/* Where the grid is too coarse for any GPD; NaN if it is not. */
static double find_hole(const skew_grid *grid) {
    const double *x = grid->x;
    int last = grid->count - 1;
    if (grid->kind == SK_GRID_LOG) { /* its widest interval is at an end */
        double first = grid->half[1].x, final = 1 - x[last - 1];
        if (grid->n >= 5 && fmax(first, final) <= 0.45)
            return NAN;
        return first > final ? first / 2 : 1 - final / 2;
    }
    for (int i = 0; i < last; i++)
        if (is_hole(grid, i))
            return (x[i] + x[i + 1]) / 2;
    /* A grid that stops short must not leave the cusp out. */
    bool negative = sk_grid_has_negative_x(grid);
    if (grid->x_min > 0 || grid->xi == 1)
        return NAN;
    if (x[last] <= grid->xi || (!negative && x[0] >= grid->xi / 2))
        return grid->xi;
    return negative && x[0] >= -grid->xi ? -grid->xi : NAN;
}

static bool is_bare(const skew_grid *grid, double cusp) {
    int interval = sk_interval_of(grid, cusp);
    double left = cusp - sk_continued_x(grid, interval);
    double right = sk_continued_x(grid, interval + 1) - cusp;
    return left * right > NEAR_XI * grid->xi * (1 - grid->xi) * (left + right);
}

bool sk_stops_short(const skew_grid *grid) {
    return 1 - grid->x[grid->count - 1] > SK_SHORTFALL ||
           (grid->x[0] < 0 && 1 + grid->x[0] > SK_SHORTFALL);
}

sk_coverage sk_coverage_of(const skew_grid *grid) {
    sk_coverage coverage = {0};
    if (grid->kind == SK_GRID_GRADED)
        return coverage;
    bool negative = sk_grid_has_negative_x(grid);
    coverage.hole = find_hole(grid);
    if (!isnan(coverage.hole))
        coverage.warnings |= SKEW_WARNING_UNRESOLVED;
    for (int sign = negative ? -1 : 1; sign <= 1 && grid->x_min == 0 && grid->xi < 1; sign += 2) {
        if (is_bare(grid, sign * grid->xi)) {
            coverage.warnings |= SKEW_WARNING_NO_NODE_NEAR_XI;
            coverage.bare_cusp = sign * grid->xi;
        }
    }
    coverage.stops_short = sk_stops_short(grid);
    return coverage;
}
