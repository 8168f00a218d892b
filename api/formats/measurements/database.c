/* The YAML of the GPD database. Each observable of each data_set is a set. */
#include "api/formats/measurements/database_names.h"
#include "api/formats/measurements/reader.h"
#include "api/formats/measurements/yaml_tree.h"
#include "api/formats/table/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_DATA_SETS = 1000, MOST_OBSERVABLES = 100 };

#define VARIABLE_NAMES "xB W nu Q2 t phi"
enum { XB, W, NU, Q2, T, PHI, VARIABLES };

/* `kinematics` or `observable`. */
typedef struct {
    const tree_node *names, *units, *values;
} block;

typedef struct {
    measurement_reader *reader;
    api_problem *problem;
    api_measurement common;
    block kinematics, observables;
    const tree_node *stat, *syst, *norm;
    int variables[VARIABLES]; /* of each column */
    bool radians;
    char label[MEASUREMENT_NAME_MAX + 1];
} data_set;

static const tree_node *child(const tree_node *list, size_t index) {
    const tree_node *node = list->first;
    while (index-- > 0)
        node = node->next;
    return node;
}

static bool read_number(const tree_node *node, double *value, api_problem *problem) {
    return table_read_finite(node->text, value) ||
           table_fail(problem, node->line, "Expected a finite number, but got \"%s\".",
                      node->kind == TREE_TEXT ? table_quote(node->text).text : "[...]");
}

static bool check_count(const tree_node *list, size_t count, const char *what,
                        api_problem *problem) {
    return (list->kind == TREE_LIST && list->count == count) ||
           table_fail(problem, list->line, "Expected a list of %zu here, one for each %s.", count,
                      what);
}

static bool choose(const tree_node *node, const char *what, const char *words, int *choice,
                   api_problem *problem) {
    return (*choice = table_place_among(node->text, words)) >= 0 ||
           table_fail(problem, node->line, "The %s \"%s\" is not read. Expected one of: %s.", what,
                      table_quote(node->text).text, words);
}

static bool read_conditions(data_set *set, const tree_node *conditions) {
    const tree_node *lepton, *energy, *hadron, *hadron_energy;
    double *numbers = set->common.numbers, e = 0, hadron_e = 0;
    int target;
    if (!tree_get(conditions, "lepton_beam_type", TREE_TEXT, &lepton, set->problem) ||
        !tree_get(conditions, "lepton_beam_energy", TREE_TEXT, &energy, set->problem) ||
        !tree_get(conditions, "hadron_beam_type", TREE_TEXT, &hadron, set->problem) ||
        !tree_find(conditions, "hadron_beam_energy", TREE_TEXT, &hadron_energy, set->problem) ||
        !choose(hadron, "target", "p n", &target, set->problem) ||
        !read_number(energy, &e, set->problem) ||
        (hadron_energy && !read_number(hadron_energy, &hadron_e, set->problem)))
        return false;
    if (!table_is_one_of(lepton->text.end[-1], "+-"))
        return table_fail(set->problem, lepton->line,
                          "The beam \"%s\" does not end in its charge. Write e-, mu+ or the like.",
                          table_quote(lepton->text).text);
    set->common.names[API_MEASURED_TARGET] = target == 0 ? "proton" : "neutron";
    numbers[API_MEASURED_BEAM_CHARGE] = lepton->text.end[-1] == '+' ? 1 : -1;
    /* A hadron whose energy is at most its mass is at rest. */
    numbers[API_MEASURED_S] =
        hadron_e > 0 ? measurement_collider_s(&set->common, e, hadron_e) : NAN;
    numbers[API_MEASURED_BEAM_ENERGY] = isnan(numbers[API_MEASURED_S]) ? e : NAN;
    return hadron_e >= 0 ||
           table_fail(set->problem, conditions->line,
                      "hadron_beam_energy is below 0. For a fixed target, leave it out.");
}

static bool keep_text(data_set *set, const tree_node *info, const char *key, size_t field) {
    const tree_node *node;
    return tree_find(info, key, TREE_TEXT, &node, set->problem) &&
           (!node || measurement_keep(set->reader, table_trim(node->text.begin, node->text.end),
                                      node->line, &set->common.names[field]));
}

static bool read_general_info(data_set *set, const tree_node *root) {
    const tree_node *info, *type, *conditions;
    int process;
    return tree_get(root, "general_info", TREE_MAP, &info, set->problem) &&
           tree_find(info, "data_type", TREE_TEXT, &type, set->problem) &&
           (!type || choose(type, "process", "DVCS", &process, set->problem)) &&
           keep_text(set, info, "collaboration", API_MEASURED_COLLABORATION) &&
           keep_text(set, info, "reference", API_MEASURED_REFERENCE) &&
           tree_get(info, "conditions", TREE_MAP, &conditions, set->problem) &&
           read_conditions(set, conditions);
}

static bool read_block(const tree_node *map, block *b, api_problem *problem) {
    if (!tree_get(map, "name", TREE_LIST, &b->names, problem) ||
        !tree_get(map, "unit", TREE_LIST, &b->units, problem) ||
        !tree_get(map, "value", TREE_LIST, &b->values, problem) ||
        !check_count(b->units, b->names->count, "name", problem))
        return false;
    for (const tree_node *row = b->values->first; row; row = row->next)
        if (!check_count(row, b->names->count, "name", problem))
            return false;
    return true;
}

static bool read_variables(data_set *set) {
    static const char *const units[VARIABLES] = {"none", "GeV", "GeV", "GeV2", "GeV2", "deg rad"};
    const tree_node *unit = set->kinematics.units->first;
    bool seen[VARIABLES] = {false};
    size_t column = 0;
    for (const tree_node *name = set->kinematics.names->first; name;
         name = name->next, unit = unit->next) {
        int variable, choice;
        if (!choose(name, "variable", VARIABLE_NAMES, &variable, set->problem) ||
            !choose(unit, "unit", units[variable], &choice, set->problem))
            return false;
        if (seen[variable])
            return table_fail(set->problem, name->line, "The variable %s is named twice. Keep one.",
                              table_quote(name->text).text);
        seen[variable] = true;
        set->variables[column++] = variable;
        set->radians = variable == PHI ? choice == 1 : set->radians;
    }
    return true;
}

/* The magnitude of one observable's entry in a row of uncertainties; 0 if there is no row. */
static bool read_uncertainty(data_set *set, const tree_node *row, size_t index, double *size) {
    size_t count = set->observables.names->count;
    double other = *size = 0;
    if (!row)
        return true;
    bool correlated = row->count == count + 1 && row->first->kind == TREE_TEXT &&
                      !table_read_finite(row->first->text, &other);
    if (correlated && !sk_warnings_have(&set->reader->read->warnings, SK_WARN_CORRELATIONS_IGNORED))
        table_warn(&set->reader->read->warnings, SK_WARN_CORRELATIONS_IGNORED, row->line,
                   "The correlation matrix \"%s\" was passed over, so chi^2 takes the errors as "
                   "independent.",
                   table_quote(row->first->text).text);
    if (!check_count(row, count + correlated, "observable", set->problem))
        return false;
    const tree_node *entry = child(row, index + correlated);
    bool sides = entry->kind == TREE_LIST;
    if (sides ? !check_count(entry, 2, "side", set->problem) ||
                    !read_number(entry->first, size, set->problem) ||
                    !read_number(entry->first->next, &other, set->problem)
              : !read_number(entry, size, set->problem))
        return false;
    *size = fmax(fabs(*size), fabs(other));
    return true;
}

static bool add_point(data_set *set, api_measurement point, const tree_node *bin) {
    double v[VARIABLES] = {NAN, NAN, NAN, NAN, NAN, NAN};
    size_t column = 0;
    for (const tree_node *cell = bin->first; cell; cell = cell->next)
        if (!read_number(cell, &v[set->variables[column++]], set->problem))
            return false;
    point.numbers[API_MEASURED_XB] = v[XB];
    point.numbers[API_MEASURED_W] = v[W];
    point.numbers[API_MEASURED_Q2] = v[Q2];
    point.numbers[API_MEASURED_T] = v[T];
    point.numbers[API_MEASURED_PHI_DEG] =
        measurement_phi(set->reader, v[PHI], set->radians, bin->line);
    return measurement_add(set->reader, point, v[NU]);
}

static const tree_node *first_of(const tree_node *list) {
    return list ? list->first : NULL;
}

static bool add_points(data_set *set, api_measurement point, size_t index, double unit) {
    const tree_node *bin = set->kinematics.values->first, *stat = first_of(set->stat),
                    *syst = first_of(set->syst);
    for (const tree_node *row = set->observables.values->first; row;
         row = row->next, bin = bin->next) {
        double value, errors[2];
        if (!read_number(child(row, index), &value, set->problem) ||
            !read_uncertainty(set, stat, index, &errors[0]) ||
            !read_uncertainty(set, syst, index, &errors[1]))
            return false;
        point.line = bin->line;
        point.numbers[API_MEASURED_VALUE] = value * unit;
        point.numbers[API_MEASURED_ERROR] = hypot(errors[0], errors[1]) * unit;
        if (!add_point(set, point, bin))
            return false;
        stat = stat ? stat->next : NULL;
        syst = syst ? syst->next : NULL;
    }
    measurement_judge_angles(set->reader);
    return true;
}

static bool read_observable(data_set *set, const tree_node *name, const tree_node *unit,
                            size_t index) {
    database_observable observable;
    if (table_span_is(name->text, "tslope")) {
        table_warn(&set->reader->read->warnings, SK_WARN_SLOPE_IGNORED, name->line,
                   "TSlope is a fit to cross sections, which is not predicted, and was left out.");
        return true;
    }
    if (!database_read_observable(name->text, &observable))
        return table_fail(set->problem, name->line,
                          "The observable \"%s\" is not read. Expected a DVCS cross section or "
                          "asymmetry, such as CrossSectionUU or ALUIntSin1Phi.",
                          table_quote(name->text).text);
    bool asymmetry = *observable.name == 'A';
    double size = asymmetry ? table_span_is(unit->text, "none") : measurement_barns(unit->text);
    if (size == 0)
        return table_fail(set->problem, unit->line,
                          "The unit \"%s\" is not read for %s. Expected %s.",
                          table_quote(unit->text).text, table_quote(name->text).text,
                          asymmetry ? "none" : "nb or pb");
    api_measurement point = set->common;
    char full[2 * MEASUREMENT_NAME_MAX];
    snprintf(full, sizeof full, "%s:%.*s", set->label, (int)table_span_size(name->text),
             name->text.begin);
    point.numbers[API_MEASURED_HARMONIC] = observable.harmonic;
    return measurement_keep(set->reader, table_span_of(full), name->line,
                            &point.names[API_MEASURED_SET]) &&
           measurement_keep(set->reader, table_span_of(observable.name), name->line,
                            &point.names[API_MEASURED_OBSERVABLE]) &&
           read_uncertainty(set, set->norm, index, &point.numbers[API_MEASURED_NORM_ERROR]) &&
           read_variables(set) && add_points(set, point, index, size);
}

static bool read_data_set(data_set *set, const tree_node *node) {
    const tree_node *kinematics, *observables;
    if (!tree_get(node, "kinematics", TREE_MAP, &kinematics, set->problem) ||
        !tree_get(node, "observable", TREE_MAP, &observables, set->problem) ||
        !read_block(kinematics, &set->kinematics, set->problem) ||
        !read_block(observables, &set->observables, set->problem) ||
        !tree_find(observables, "stat_unc", TREE_LIST, &set->stat, set->problem) ||
        !tree_find(observables, "sys_unc", TREE_LIST, &set->syst, set->problem) ||
        !tree_find(observables, "norm_unc", TREE_LIST, &set->norm, set->problem))
        return false;
    const tree_node *lists[] = {set->observables.values, set->stat, set->syst};
    for (size_t i = 0; i < 3; i++)
        if (lists[i] && !check_count(lists[i], set->kinematics.values->count,
                                     "row of the kinematics", set->problem))
            return false;
    const tree_node *name = set->observables.names->first, *unit = set->observables.units->first;
    if (set->observables.names->count > MOST_OBSERVABLES)
        return table_fail(set->problem, name->line,
                          "A data_set has more than %d observables. Split it.", MOST_OBSERVABLES);
    for (size_t index = 0; name; name = name->next, unit = unit->next)
        if (!read_observable(set, name, unit, index++))
            return false;
    return true;
}

/* Sets that share a label stay apart, for each has its own normalization. */
static void name_data_set(data_set *set, table_excerpt *labels, size_t index) {
    size_t same = 0;
    for (size_t i = 0; i < index; i++)
        same += strcmp(labels[i].text, labels[index].text) == 0;
    char suffix[24] = "";
    if (same > 0)
        snprintf(suffix, sizeof suffix, "(%zu)", same + 1);
    snprintf(set->label, sizeof set->label, "%.256s:%s%s", set->reader->options->name,
             labels[index].text, suffix);
}

static bool read_data(data_set *set, const tree_node *data, sk_arena *arena) {
    if (data->count > MOST_DATA_SETS)
        return table_fail(set->problem, data->line,
                          "The file has more than %d data sets. Split it.", MOST_DATA_SETS);
    table_excerpt *labels = sk_arena_take(arena, data->count * sizeof *labels);
    if (!labels)
        return api_fail_memory(set->problem);
    size_t index = 0;
    for (const tree_node *item = data->first; item; item = item->next, index++) {
        const tree_node *node, *label;
        if (!tree_get(item, "data_set", TREE_MAP, &node, set->problem) ||
            !tree_find(node, "label", TREE_TEXT, &label, set->problem))
            return false;
        labels[index] = table_quote(label ? label->text : table_span_of("data_set"));
        name_data_set(set, labels, index);
        if (!read_data_set(set, node))
            return false;
    }
    return true;
}

bool measurements_from_database(measurement_reader *reader, table_span text) {
    data_set set = {.reader = reader, .problem = reader->problem, .common = api_measurement_at(0)};
    sk_arena arena = {0};
    const tree_node *root, *data;
    bool read = tree_read(text, &arena, &root, set.problem) && read_general_info(&set, root) &&
                tree_get(root, "data", TREE_LIST, &data, set.problem) &&
                read_data(&set, data, &arena);
    sk_arena_free(&arena);
    return read;
}
