/* What happens to a point, whatever its format. */
#include "api/formats/measurements/reader.h"
#include "api/formats/table/decimal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define NAME(id, name) name,
const char *const api_measured_names[] = {API_MEASURED_NAME_TABLE(NAME)};
const char *const api_measured_numbers[] = {API_MEASURED_NUMBER_TABLE(NAME)};

api_measurement api_measurement_at(long line) {
    api_measurement point = {.line = line};
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
        point.numbers[i] = NAN;
    return point;
}

bool measurement_keep(measurement_reader *reader, table_span text, long line, const char **name) {
    size_t size = table_span_size(text);
    if (size > MEASUREMENT_NAME_MAX)
        return table_fail(reader->problem, line, "\"%s\" is longer than %d bytes. Shorten it.",
                          table_quote(text).text, MEASUREMENT_NAME_MAX);
    if (size == 0)
        *name = NULL;
    if (size == 0 || (*name && strlen(*name) == size && memcmp(*name, text.begin, size) == 0))
        return true;
    char *copy = sk_arena_take(&reader->read->text, size + 1);
    if (!copy)
        return api_fail_memory(reader->problem);
    memcpy(copy, text.begin, size);
    copy[size] = '\0';
    *name = copy;
    return true;
}

size_t measurement_alternative_to(size_t field) {
    static const size_t pairs[][2] = {{API_MEASURED_XB, API_MEASURED_W},
                                      {API_MEASURED_BEAM_ENERGY, API_MEASURED_S},
                                      {API_MEASURED_PHI_DEG, API_MEASURED_HARMONIC}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        if (field == pairs[i][0] || field == pairs[i][1])
            return pairs[i][field == pairs[i][0]];
    return field;
}

static void apply_options(measurement_reader *reader, api_measurement *point, double *nu) {
    const api_measurement *all = &reader->options->all;
    for (size_t i = 0; i < API_MEASURED_NAMES; i++)
        point->names[i] = all->names[i] ? all->names[i] : point->names[i];
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++) {
        if (isnan(all->numbers[i]))
            continue;
        size_t stated = isnan(point->numbers[i]) ? measurement_alternative_to(i) : i;
        double found = point->numbers[stated];
        bool differs = !isnan(found) && (stated != i || found != all->numbers[i]);
        if (differs && i <= API_MEASURED_HARMONIC && !reader->overridden[i])
            table_warn(&reader->read->warnings, SK_WARN_OTHER_KINEMATICS, point->line,
                       "The file states %s = %.7g, but %s = %.7g was given, and is used.",
                       api_measured_numbers[stated], found, api_measured_numbers[i],
                       all->numbers[i]);
        reader->overridden[i] |= differs;
        point->numbers[measurement_alternative_to(i)] = NAN;
        point->numbers[i] = all->numbers[i];
    }
    if (!isnan(all->numbers[API_MEASURED_XB]) || !isnan(all->numbers[API_MEASURED_W]))
        *nu = NAN;
}

static bool is_on_neutron(const api_measurement *point) {
    const char *target = point->names[API_MEASURED_TARGET];
    return target && strcasecmp(target, "neutron") == 0;
}

static double mass_of(const api_measurement *point) {
    return is_on_neutron(point) ? SK_NEUTRON_MASS : SK_PROTON_MASS;
}

double measurement_collider_s(const api_measurement *point, double lepton_energy,
                              double hadron_energy) {
    double mass2 = mass_of(point) * mass_of(point);
    return mass2 +
           2 * lepton_energy * (hadron_energy + sqrt(hadron_energy * hadron_energy - mass2));
}

/* `second` follows from the quantity that is passed over, and stands for the same as `first`. */
static bool compare(measurement_reader *reader, long line, const char *names, double first,
                    double second) {
    if (isnan(first) || isnan(second) || table_roughly_agrees(first, second) ||
        reader->contradicted)
        return true;
    reader->contradicted = true;
    if (reader->refuses_contradictions)
        return table_fail(reader->problem, line,
                          "The row has both %s, which give %.4g and %.4g for the first. Keep one: "
                          "- in --columns skips the other.",
                          names, first, second);
    table_warn(&reader->read->warnings, SK_WARN_OTHER_KINEMATICS, line,
               "The row has both %s, which give %.4g and %.4g for the first. That was used.", names,
               first, second);
    return true;
}

static bool choose_alternatives(measurement_reader *reader, api_measurement *point, double nu) {
    double *n = point->numbers, mass = mass_of(point);
    double q2 = n[API_MEASURED_Q2], w = n[API_MEASURED_W], xb = n[API_MEASURED_XB];
    if (!compare(reader, point->line, "xB and W", xb, q2 / (w * w + q2 - mass * mass)) ||
        !compare(reader, point->line, "xB and nu", xb, q2 / (2 * mass * nu)) ||
        !compare(reader, point->line, "W and nu", w, sqrt(mass * (mass + 2 * nu) - q2)) ||
        !compare(reader, point->line, "beam_energy and s", n[API_MEASURED_BEAM_ENERGY],
                 (n[API_MEASURED_S] - mass * mass) / (2 * mass)))
        return false;
    if (!isnan(xb))
        n[API_MEASURED_W] = NAN;
    else if (isnan(w))
        n[API_MEASURED_XB] = q2 / (2 * mass * nu);
    if (!isnan(n[API_MEASURED_BEAM_ENERGY]))
        n[API_MEASURED_S] = NAN;
    return true;
}

static void settle_errors(measurement_reader *reader, api_measurement *point) {
    double *norm = &point->numbers[API_MEASURED_NORM_ERROR];
    point->numbers[API_MEASURED_ERROR] = fabs(point->numbers[API_MEASURED_ERROR]);
    if (!((*norm = fabs(*norm)) >= 1))
        return;
    if (!sk_warnings_have(&reader->read->warnings, SK_WARN_NORM_IN_PERCENT))
        table_warn(&reader->read->warnings, SK_WARN_NORM_IN_PERCENT, point->line,
                   "The error of the normalization is %g, and was taken for %g%%. As a fraction "
                   "that is %g.",
                   *norm, *norm, *norm / 100);
    *norm /= 100;
}

/* A row that lacks a field, or has an unknown name, is left for the route to refuse. */
static bool is_outside_phase_space(const api_measurement *point, char detail[SK_ROW_DETAIL_MAX]) {
    const double *n = point->numbers;
    const char *name = point->names[API_MEASURED_OBSERVABLE];
    sk_data_row row = {.neutron = is_on_neutron(point),
                       .xb = n[API_MEASURED_XB],
                       .w = n[API_MEASURED_W],
                       .q2 = n[API_MEASURED_Q2],
                       .t = n[API_MEASURED_T],
                       .beam_energy = n[API_MEASURED_BEAM_ENERGY],
                       .s = n[API_MEASURED_S],
                       .phi_deg = n[API_MEASURED_PHI_DEG],
                       .phi_s_deg = n[API_MEASURED_PHI_S_DEG],
                       .harmonic = n[API_MEASURED_HARMONIC],
                       .weighted = n[API_MEASURED_WEIGHTED],
                       .beam_charge = n[API_MEASURED_BEAM_CHARGE]};
    sk_kinematics at;
    if (!name || !sk_observable_parse(name, &row.observable))
        return false;
    const char *meson = point->names[API_MEASURED_MESON], *field = NULL;
    for (skew_meson i = 0; meson && row.observable.kind == SK_DSIGMA_L_DT && i < SK_MESONS; i++)
        if (strcasecmp(meson, SK_MESON_NAMES[i]) == 0)
            field = sk_data_row_check_meson(&row, i, detail);
    if (!field)
        field = sk_data_row_check(&row, &at, detail);
    for (size_t i = API_MEASURED_BEAM_ENERGY; field && i <= API_MEASURED_T; i++)
        if (strcmp(field, api_measured_numbers[i]) == 0)
            return !isnan(n[i]);
    return false;
}

bool api_measurement_is_outside(const api_measurement *point) {
    char detail[SK_ROW_DETAIL_MAX];
    return is_outside_phase_space(point, detail);
}

/* API_LEFT_OUT_REASONS for a point that stays. */
static int reason_to_leave_out(measurement_reader *reader, const api_measurement *point) {
    const api_measurement_options *options = reader->options;
    double q2 = point->numbers[API_MEASURED_Q2];
    char later[SK_ROW_DETAIL_MAX],
        *fault = reader->read->left_out[API_INVALID] == 0 ? reader->first_fault : later;
    if (q2 < options->q2_min || -point->numbers[API_MEASURED_T] > options->t_over_q2_max * q2)
        return API_CUT;
    return options->skip_invalid && is_outside_phase_space(point, fault) ? API_INVALID
                                                                         : API_LEFT_OUT_REASONS;
}

static bool leave_out(measurement_reader *reader, int reason, long line) {
    if (reader->read->left_out[reason]++ == 0)
        reader->first_left_out[reason] = line;
    return true;
}

static bool append(measurement_reader *reader, const api_measurement *point) {
    api_measurements *read = reader->read;
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
        if (isinf(point->numbers[i]))
            return table_fail(reader->problem, point->line,
                              "This row gives no finite %s. Mend or delete it.",
                              api_measured_numbers[i]);
    if (read->count == reader->max_points) {
        table_fail(reader->problem, point->line,
                   "The file has more than %zu points. Split it, or raise --max-points.",
                   reader->max_points);
        reader->problem->code = "limit_exceeded";
        reader->over_limit = true;
        return false;
    }
    if (read->count == reader->capacity) {
        reader->capacity += reader->capacity / 2 + 64;
        api_measurement *points = realloc(read->points, reader->capacity * sizeof *points);
        if (!points)
            return api_fail_memory(reader->problem);
        read->points = points;
    }
    read->points[read->count++] = *point;
    return true;
}

bool measurement_add(measurement_reader *reader, api_measurement point, double nu) {
    apply_options(reader, &point, &nu);
    if (point.numbers[API_MEASURED_ERROR] == 0)
        return leave_out(reader, API_WITHOUT_ERROR, point.line);
    if (!choose_alternatives(reader, &point, nu))
        return false;
    settle_errors(reader, &point);
    int reason = reason_to_leave_out(reader, &point);
    return reason < API_LEFT_OUT_REASONS ? leave_out(reader, reason, point.line)
                                         : append(reader, &point);
}

void measurement_report(measurement_reader *reader) {
    api_measurements *read = reader->read;
    size_t unmeasured = read->left_out[API_WITHOUT_ERROR], invalid = read->left_out[API_INVALID];
    if (unmeasured > 0)
        table_warn(&read->warnings, SK_WARN_NOT_MEASURED, reader->first_left_out[API_WITHOUT_ERROR],
                   "%zu %s an error of 0, and %s left out as not measured.", unmeasured,
                   unmeasured > 1 ? "rows have" : "row has", unmeasured > 1 ? "were" : "was");
    if (invalid > 0)
        table_warn(&read->warnings, SK_WARN_OUTSIDE_PHASE_SPACE,
                   reader->first_left_out[API_INVALID],
                   "%zu %s outside the phase space, and skipped. Line %ld %s", invalid,
                   invalid > 1 ? "rows are" : "row is", reader->first_left_out[API_INVALID],
                   reader->first_fault);
}
