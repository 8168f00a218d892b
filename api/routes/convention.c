#include "api/routes/convention.h"

#include <string.h>

/* The nodes from which a quark is interpolated at x = 0 keep clear of the cusp at xi, and of each
 * other, so that the rounding of a table is hardly amplified. */
enum { ORIGIN_NODES = 6 };
#define ORIGIN_REACH 0.7
#define ORIGIN_STEP 1.15

static double antiquark_sign(const api_request *request) {
    return request->spin == SKEW_POLARIZED ? 1 : -1;
}

/* The value at 0 of the even polynomial through given / x at the nearest nodes, which lie at
 * `step`, 2 `step` and so on. */
static double even_limit(double xi, const double *x, const double *given, size_t count,
                         ptrdiff_t step) {
    double squares[ORIGIN_NODES], values[ORIGIN_NODES], last = 0;
    size_t used = 0;
    for (ptrdiff_t k = 1; (size_t)k < count && used < ORIGIN_NODES; k++) {
        double node = x[k * step];
        if (used > 0 && node > (used == 1 ? xi : ORIGIN_REACH * xi))
            break;
        if (node < ORIGIN_STEP * last)
            continue;
        last = node;
        squares[used] = node * node;
        values[used++] = given[k * step] / node;
    }
    double limit = 0;
    for (size_t k = 0; k < used; k++) {
        double weight = 1;
        for (size_t j = 0; j < used; j++)
            weight *= j == k ? 1 : squares[j] / (squares[j] - squares[k]);
        limit += weight * values[k];
    }
    return limit;
}

static void add_gluon(const api_request *request, const double *given, double *values) {
    size_t last = skew_grid_size(request->grid) - 1;
    for (size_t i = 0, at = request->given.first; i < request->given.count; i++, at++) {
        values[at] += given[i];
        if (request->layout != SKEW_SINGLET && at != last - at)
            values[last - at] -= antiquark_sign(request) * given[i];
    }
}

static void add_quark(const api_request *request, bool antiquark, const double *given,
                      double *values) {
    const double *x = skew_grid_nodes(request->grid) + request->given.first;
    size_t last = skew_grid_size(request->grid) - 1, count = request->given.count;
    double sign = antiquark ? antiquark_sign(request) : 1;
    /* H(0) is that of the even part: half of each side, or all of a singlet that is even. */
    double share = request->layout != SKEW_SINGLET ? 0.5 : request->spin == SKEW_POLARIZED;
    for (size_t i = 0, at = request->given.first; i < count; i++, at++)
        values[antiquark ? last - at : at] +=
            sign *
            (x[i] != 0 ? given[i] / x[i]
                       : share * even_limit(request->xi, x + i, given + i, count, i == 0 ? 1 : -1));
}

void api_convention_add(const api_request *request, api_quantity quantity, const double *given,
                        double *values) {
    if (!request->xf)
        for (size_t i = 0; i < request->given.count; i++)
            values[i] += given[i];
    else if (quantity.component == SKEW_GLUON)
        add_gluon(request, given, values);
    else
        add_quark(request, quantity.antiquark, given, values);
}

void api_convention_show(const api_request *request, api_quantity quantity, const double *values,
                         double *shown) {
    const double *x = api_request_output_x(request);
    api_span span = request->shown;
    if (!request->xf || quantity.component == SKEW_GLUON) {
        memcpy(shown, values + span.first, span.count * sizeof *shown);
        return;
    }
    for (size_t i = 0, at = span.first; i < span.count; i++, at++)
        shown[i] =
            x[at] * (quantity.antiquark ? antiquark_sign(request) * values[request->points - 1 - at]
                                        : values[at]) +
            0.0;
}

static void relocate(const api_request *request, sk_warning *warning) {
    if (!(warning->x < 0))
        return;
    warning->x = -warning->x;
    for (size_t i = 1; i < request->quantity_count && warning->component; i++)
        if (request->quantities[i].antiquark &&
            strcmp(request->quantities[i - 1].name, warning->component) == 0)
            warning->component = request->quantities[i].name;
}

void api_convention_relocate(const api_request *request, sk_warnings *warnings) {
    for (sk_warning *warning = warnings->first; warning && request->xf; warning = warning->next)
        relocate(request, warning);
}
