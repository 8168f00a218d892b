#include "api/routes/convention.h"

#include <string.h>

/* The nodes from which a quark is interpolated at x = 0 keep clear of the cusp at xi, and of each
 * other, so that the rounding of a table is hardly amplified. */
enum { ORIGIN_NODES = 6 };
#define ORIGIN_REACH 0.7
#define ORIGIN_STEP 1.15

static double antiquark_sign(const api_evolution *evolution) {
    return evolution->input.gpd.spin == SKEW_POLARIZED ? 1 : -1;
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

static void add_gluon(const api_evolution *evolution, const double *given, double *values) {
    size_t last = skew_grid_size(evolution->call.grid) - 1;
    for (size_t i = 0, at = evolution->given.first; i < evolution->given.count; i++, at++) {
        values[at] += given[i];
        if (evolution->input.gpd.layout != SKEW_SINGLET && at != last - at)
            values[last - at] -= antiquark_sign(evolution) * given[i];
    }
}

static void add_quark(const api_evolution *evolution, bool antiquark, const double *given,
                      double *values) {
    const double *x = skew_grid_nodes(evolution->call.grid) + evolution->given.first;
    size_t last = skew_grid_size(evolution->call.grid) - 1, count = evolution->given.count;
    double sign = antiquark ? antiquark_sign(evolution) : 1;
    /* H(0) is that of the even part: half of each side, or all of a singlet that is even. */
    double share = evolution->input.gpd.layout != SKEW_SINGLET
                       ? 0.5
                       : evolution->input.gpd.spin == SKEW_POLARIZED;
    for (size_t i = 0, at = evolution->given.first; i < count; i++, at++)
        values[antiquark ? last - at : at] +=
            sign * (x[i] != 0 ? given[i] / x[i]
                              : share * even_limit(evolution->xi, x + i, given + i, count,
                                                   i == 0 ? 1 : -1));
}

void api_convention_add(const api_evolution *evolution, api_quantity quantity, const double *given,
                        double *values) {
    if (!evolution->input.xf)
        for (size_t i = 0; i < evolution->given.count; i++)
            values[i] += given[i];
    else if (quantity.component == SKEW_GLUON)
        add_gluon(evolution, given, values);
    else
        add_quark(evolution, quantity.antiquark, given, values);
}

static void add_members(const api_evolution *evolution, api_quantity quantity, size_t members,
                        double *values) {
    const api_values *given = &(quantity.antiquark ? evolution->input.antiquarks
                                                   : evolution->input.values)[quantity.component];
    for (size_t member = 0; given->values && member < members; member++)
        api_convention_add(evolution, quantity,
                           given->values + (given->members > 1 ? member : 0) * given->nodes +
                               evolution->skipped,
                           values + member * skew_grid_size(evolution->call.grid));
}

bool api_convention_convert(api_evolution *evolution) {
    for (skew_component c = 0; c < SKEW_COMPONENTS && evolution->input.xf; c++) {
        sk_component *component = &evolution->input.gpd.components[c];
        if (!component->values)
            continue;
        double *values = sk_arena_zeros(
            &evolution->request->session.arena,
            component->value_members * skew_grid_size(evolution->call.grid), sizeof *values);
        if (!(component->values = values))
            return false;
        add_members(evolution, (api_quantity){NULL, c, false}, component->value_members, values);
        add_members(evolution, (api_quantity){NULL, c, true}, component->value_members, values);
    }
    return true;
}

double api_convention_bytes(const api_evolution *evolution) {
    double members = 0;
    for (skew_component c = 0; c < SKEW_COMPONENTS && evolution->input.xf; c++)
        members += (double)evolution->input.gpd.components[c].value_members;
    return sizeof(double) * members * (double)skew_grid_size(evolution->call.grid);
}

void api_convention_show(const api_evolution *evolution, api_quantity quantity,
                         const double *values, double *shown) {
    const double *x = sk_output_x(&evolution->call);
    api_span span = evolution->shown;
    if (!evolution->input.xf || quantity.component == SKEW_GLUON) {
        memcpy(shown, values + span.first, span.count * sizeof *shown);
        return;
    }
    for (size_t i = 0, at = span.first; i < span.count; i++, at++)
        shown[i] = x[at] * (quantity.antiquark ? antiquark_sign(evolution) *
                                                     values[evolution->call.points - 1 - at]
                                               : values[at]) +
                   0.0;
}

static void relocate(const api_evolution *evolution, sk_warning *warning) {
    if (!(warning->x < 0))
        return;
    warning->x = -warning->x;
    for (size_t i = 1; i < evolution->quantity_count && warning->component; i++)
        if (evolution->quantities[i].antiquark &&
            strcmp(evolution->quantities[i - 1].name, warning->component) == 0)
            warning->component = evolution->quantities[i].name;
}

void api_convention_relocate(const api_evolution *evolution, sk_warnings *warnings) {
    for (sk_warning *warning = warnings->first; warning && evolution->input.xf;
         warning = warning->next)
        relocate(evolution, warning);
}
