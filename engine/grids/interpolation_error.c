#include "engine/grids/interpolation_error.h"

#include "engine/numeric/polynomial.h"

/* Further nodes that amplify more than this would show the input's rounding, not its shape. */
#define MOST_AMPLIFICATION 300.0
#define MOST_AMPLIFICATION_IN_GAP 1e5
/* A cusp sharper than the windows' own: the sea's (x - xi)^0.7. */
#define CUSP_POWER 0.7
/* These and the bumps' shapes are set so that, on random models and grids, the estimate is usually
 * three times the error. */
#define CAUTION 2.0
#define CAUTION_WHERE_SMOOTH 2.8
#define SHARE_OF_CUSP 0.35
#define HOLE_FROM 0.3
#define HOLE_SHARE 0.6
#define HOLE_MOST 3.0
#define POLE_AT_CUSP 4.5

/* One of the two terms: the weights of the window's first `count` nodes. */
typedef struct {
    int count;
    double factor, weights[SK_NEWTON_MAX];
} term;

static term newton_terms(const sk_node_window *window, int first, int count) {
    term sum = {count, window->newton.basis == SK_POLYNOMIAL ? CAUTION_WHERE_SMOOTH : CAUTION, {0}};
    sk_newton_weights(&window->newton, window->probe, first, count, sum.weights);
    return sum;
}

/* Without a node at xi the height of the cusp is a guess: what it adds to a polynomial. */
static term cusp_term(const sk_node_window *window) {
    term cusp = newton_terms(window, 0, window->count);
    double polynomial[SK_NEWTON_MAX];
    sk_lagrange_once(window->newton.nodes, cusp.count, window->probe, polynomial);
    for (int k = 0; k < cusp.count; k++)
        cusp.weights[k] -= polynomial[k];
    cusp.factor = SHARE_OF_CUSP;
    return cusp;
}

static void choose_terms(const skew_grid *grid, const sk_node_window *window, term terms[2]) {
    const sk_newton *newton = &window->newton;
    int used = window->count, count = sk_clamp(used + 2, 0, newton->count);
    double most = newton->basis == SK_FALL ? MOST_AMPLIFICATION_IN_GAP : MOST_AMPLIFICATION;
    while (grid->kind == SK_GRID_OWN && count > used &&
           !(sk_node_window_amplification(window, count) < most))
        count--;
    /* Without further nodes, the last term that interpolates has to stand in for them. */
    int next = count > used ? used : used - 1;
    if (newton->basis == SK_CUSP_INSIDE) {
        terms[0] = newton_terms(window, next, count);
        terms[1] = cusp_term(window);
    } else {
        terms[0] = newton_terms(window, next, next + 1);
        terms[1] = newton_terms(window, next + 1, count);
    }
}

void sk_interval_error_fill(const skew_grid *grid, const int *parity, const sk_node_window *window,
                            double x, sk_interval_error *error) {
    static const double ONES[SK_NEWTON_MAX] = {1, 1, 1, 1, 1, 1, 1, 1};
    term terms[2];
    choose_terms(grid, window, terms);
    int count = terms[0].count > terms[1].count ? terms[0].count : terms[1].count;
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
        sk_stencil row;
        sk_node_window_stencil(grid, window, parton, parity[parton], x, ONES, count, &row);
        for (int k = 0; k < count; k++) {
            error->column[k] = row.column[k];
            for (int i = 0; i < 2; i++)
                error->terms[parton][i][k] = terms[i].factor * terms[i].weights[k] * row.weight[k];
        }
    }
}

/* The share of the values themselves that may be wrong: an interval as wide as the ERBL region
 * hides all that happens around xi, and the last one hides how the GPD falls. */
static double hidden_share(double xi, double left, double right) {
    double inner = left * right < 0 ? 0 : fmin(fabs(left), fabs(right));
    double width = (right - left) / (inner + xi), share = 0;
    if (inner <= 3 * xi && width > HOLE_FROM)
        share = fmin(HOLE_MOST, HOLE_SHARE * (width - HOLE_FROM / 2) * width);
    return left == -1 || right == 1 ? fmax(share, (right - left) / 2) : share;
}

static void allow_for_hole(const skew_grid *grid, const sk_node_window *window, double left,
                           double right, sk_interval_error *error) {
    double xi = grid->xi, share = hidden_share(xi, left, right);
    if (grid->kind != SK_GRID_OWN || window->newton.basis == SK_FALL || share == 0)
        return;
    /* The interval's ends are the first two nodes. Take the outer, unless that is the zero at 1. */
    double ends[] = {sk_continued_x(grid, window->index[0]),
                     sk_continued_x(grid, window->index[1])};
    int outer = fabs(ends[0]) == 1 || (fabs(ends[1]) > fabs(ends[0]) && fabs(ends[1]) < 1);
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++) {
        double(*terms)[SK_NEWTON_MAX] = error->terms[parton];
        for (int k = 0; k < SK_NEWTON_MAX; k++) {
            terms[1][k] += terms[0][k];
            terms[0][k] = 0;
        }
        terms[0][outer] = share * sk_parton_weight(parton, xi, ends[outer]) /
                          sk_parton_weight(parton, xi, (left + right) / 2);
    }
}

static void fill_poles(double xi, double left, double right, sk_interval_error *error) {
    /* A bump that ends at xi gives the most; the crossed pole adds its share. */
    double width = right - left, middle = fabs(left + right) / 2;
    double nearness = 2.0 / 3 * width / (fabs(middle - xi) + 1e-300);
    error->pole[SK_QUARK] = (nearness < 1.3 ? nearness : POLE_AT_CUSP) * 2 * xi / (middle + xi);
    error->pole[SK_GLUON] = 2.0 / 3 * width / ((middle + xi) * (middle + xi));
}

void sk_interval_errors_fill(const skew_grid *grid, const int *parity, sk_interval_error *errors) {
    sk_node_window window = {0};
    int first = sk_lowest_index(grid) < 0 && grid->x[0] != 0 ? -1 : 0;
    for (int interval = first; interval < sk_highest_index(grid); interval++) {
        double left = sk_continued_x(grid, interval), right = sk_continued_x(grid, interval + 1);
        if (grid->x_min > 0 && left * right < 0)
            continue;
        sk_node_window_move(grid, interval, &window);
        sk_interval_error_fill(grid, parity, &window, (left + right) / 2, &errors[interval + 1]);
        allow_for_hole(grid, &window, left, right, &errors[interval + 1]);
        fill_poles(grid->xi, left, right, &errors[interval + 1]);
    }
}

static double shape_at(double xi, double left, double right, double x) {
    double cusp = copysign(xi, x), sign = fabs(x) < xi ? -1 : 1, t = (x - left) / (right - left);
    if (left < cusp && cusp < right) {
        /* A tent, with the odd part that the form factor's real part sees. */
        double side = (x < cusp ? left : right) - cusp, width = right - left;
        double peak = fmin(1, 4 * fmin(cusp - left, right - cusp) / width);
        double odd = 3 * pow(fabs(x - cusp) / width, CUSP_POWER) * fabs(side) / width;
        return (1 - (x - cusp) / side) * (pow(peak, CUSP_POWER) + sign * odd);
    }
    return sign * fabs(4 * t * (1 - t));
}

sk_bump sk_bump_at(const skew_grid *grid, double x) {
    if (x < 0 && sk_grid_lacks_antiquarks(grid))
        return (sk_bump){0};
    int interval = sk_interval_of(grid, x);
    double left = sk_continued_x(grid, interval), right = sk_continued_x(grid, interval + 1);
    double xi = grid->xi, shape = shape_at(xi, left, right, x);
    double weights = (fabs(left + right) / 2 + xi) / (fabs(x) + xi);
    return (sk_bump){interval + 1, {[SK_QUARK] = shape * weights, [SK_GLUON] = shape}};
}
