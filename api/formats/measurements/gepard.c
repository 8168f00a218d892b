/* What the keys of a Gepard file say of its measurements. */
#include "api/formats/gepard.h"
#include "api/formats/measurements/reader.h"

#include <math.h>

/* clang-format off */
#define OBSERVABLE_TABLE(X)                                                                        \
    X("XUU", "sigma_UU") X("XLU", "sigma_LU") X("XUUw", "sigma_UU") X("XLUw", "sigma_LU")          \
    X("XGAMMA", "dsigma_dt") X("ALU", "A_LU") X("AC", "A_C") X("ALUI", "A_LU_I")                   \
    X("ALUDVCS", "A_LU_DVCS") X("TSA", "A_UL") X("BTSA", "A_LL") X("AUTI", "A_UT_I")               \
    X("AUTDVCS", "A_UT_DVCS") X("ALTI", "A_LT_I") X("ALTBHDVCS", "A_LT_BH+DVCS")
/* clang-format on */
#define THEIRS(theirs, ours) " " theirs
#define OURS(theirs, ours) ours,

#define VARIABLE_NAMES "xB W Q2 t tm tmmax phi FTn varFTn in1energy"
enum { XB, W, Q2, T, MINUS_T, MINUS_T_MAX, PHI, HARMONIC, SPIN_HARMONIC, BEAM_ENERGY, VARIABLES };
/* The other numbers of a row. */
enum {
    HADRON_ENERGY = VARIABLES,
    VALUE,
    NORM_ERROR,
    FIRST_ERROR,
    NUMBERS = FIRST_ERROR + MEASUREMENT_ERRORS
};

typedef struct {
    measurement_reader *reader;
    gepard_file file;
    gepard_number numbers[NUMBERS];
    long lines[VARIABLES]; /* of the name; 0 if the file lacks it */
    api_measurement common;
    sk_observable observable;
    double nanobarns;
    bool radians, bmk, collider;
} data_set;

static bool choose(const data_set *set, int key, const char *words, int *choice) {
    return gepard_read_choice(&set->file.keys[key], words, choice, set->reader->problem);
}

static bool require(const data_set *set, int key, const char *name) {
    return set->file.keys[key].line > 0 ||
           table_fail(set->reader->problem, set->file.keys[GEPARD_OBSERVABLE].line,
                      "This observable needs the key %s. Add it.", name);
}

static bool read_variables(data_set *set) {
    api_problem *problem = set->reader->problem;
    for (const gepard_variable *v = set->file.variables; v < set->file.variables + GEPARD_VARIABLES;
         v++) {
        int which;
        bool radians;
        if (!gepard_read_choice(&v->name, VARIABLE_NAMES, &which, problem))
            return false;
        if (which < 0)
            continue;
        long before = which == T || which == MINUS_T ? set->lines[T] + set->lines[MINUS_T]
                                                     : set->lines[which];
        if (before > 0)
            return table_fail(problem, v->name.line, "Line %ld has this variable too. Keep one.",
                              before);
        if (!gepard_read_unit(v, &radians, problem) ||
            !gepard_read_number(&v->value, &set->numbers[which], problem))
            return false;
        set->lines[which] = v->name.line;
        set->radians |= radians;
    }
    return true;
}

static bool read_numbers(data_set *set) {
    const gepard_key *keys = set->file.keys;
    api_problem *problem = set->reader->problem;
    for (size_t i = 0; i < VARIABLES; i++)
        set->numbers[i].constant = NAN;
    for (size_t i = 0; i < MEASUREMENT_ERRORS; i++)
        if (!gepard_read_number(&keys[GEPARD_ERROR + i], &set->numbers[FIRST_ERROR + i], problem))
            return false;
    return require(set, GEPARD_VALUE, "y1value") &&
           gepard_read_number(&keys[GEPARD_VALUE], &set->numbers[VALUE], problem) &&
           gepard_read_number(&keys[GEPARD_NORM_ERROR], &set->numbers[NORM_ERROR], problem) &&
           gepard_read_number(&keys[GEPARD_BEAM_ENERGY], &set->numbers[BEAM_ENERGY], problem) &&
           gepard_read_number(&keys[GEPARD_HADRON_ENERGY], &set->numbers[HADRON_ENERGY], problem) &&
           read_variables(set);
}

static bool read_observable(data_set *set, int which) {
    static const char *const names[] = {OBSERVABLE_TABLE(OURS)};
    const char *name = names[which];
    table_span theirs = set->file.keys[GEPARD_OBSERVABLE].value;
    int polarization, unit;
    if (!choose(set, GEPARD_POLARIZATION, "L T", &polarization) ||
        !choose(set, GEPARD_UNIT, "pb/GeV^4 1 nb nb/GeV^2 nb/GeV^4 nbarn/GeV^4", &unit))
        return false;
    if (table_find(theirs, "tsa") && !require(set, GEPARD_POLARIZATION, "in2polarizationvector"))
        return false;
    if (table_find(theirs, "tsa") && polarization == 1)
        name = table_span_is(theirs, "tsa") ? "A_UT" : "A_LT";
    if (table_span_is(theirs, "xgamma") && set->lines[T] + set->lines[MINUS_T] == 0)
        name = "sigma_total";
    if (table_find(theirs, "w"))
        set->common.numbers[API_MEASURED_WEIGHTED] = 1;
    set->common.names[API_MEASURED_OBSERVABLE] = name;
    sk_observable_parse(name, &set->observable);
    set->nanobarns = unit == 0 && set->observable.kind != SK_ASYMMETRY ? 1e-3 : 1;
    return set->observable.kind == SK_ASYMMETRY || require(set, GEPARD_UNIT, "y1unit");
}

static bool read_frame(data_set *set) {
    int frame;
    if (!choose(set, GEPARD_FRAME, "Trento BMK", &frame))
        return false;
    set->bmk = frame == 1;
    long angle = set->lines[PHI] > 0 ? set->lines[PHI] : set->lines[HARMONIC];
    if (frame < 0 && angle > 0)
        table_warn(&set->reader->read->warnings, SK_WARN_FRAME_MISSING, angle,
                   "No key says whose angle this is, so it was taken for Trento's. Add frame = "
                   "Trento or frame = BMK.");
    return !set->bmk || set->observable.target != SK_TARGET_T ||
           table_fail(
               set->reader->problem, set->file.keys[GEPARD_FRAME].line,
               "A transverse target is not read in the frame BMK. Convert the set to Trento's.");
}

static bool read_keys(data_set *set) {
    static const double charges[] = {-1, -1, -1, 1, 1, NAN};
    const gepard_key *keys = set->file.keys;
    const char **names = set->common.names;
    int process, observable, beam;
    if (!choose(set, GEPARD_PROCESS, "ep2epgamma gammastarp2gammap en2engamma", &process) ||
        !choose(set, GEPARD_OBSERVABLE, &(OBSERVABLE_TABLE(THEIRS))[1], &observable) ||
        !require(set, GEPARD_PROCESS, "process") ||
        !choose(set, GEPARD_BEAM, "e e- em e+ ep gammastar", &beam))
        return false;
    names[API_MEASURED_TARGET] = process == 2 ? "neutron" : "proton";
    names[API_MEASURED_SET] = set->reader->options->name;
    set->common.numbers[API_MEASURED_BEAM_CHARGE] = beam < 0 ? NAN : charges[beam];
    set->collider = table_span_is(keys[GEPARD_EXPERIMENT].value, "collider");
    return measurement_keep(set->reader, keys[GEPARD_COLLABORATION].value,
                            keys[GEPARD_COLLABORATION].line, &names[API_MEASURED_COLLABORATION]) &&
           measurement_keep(set->reader, keys[GEPARD_REFERENCE].value, keys[GEPARD_REFERENCE].line,
                            &names[API_MEASURED_REFERENCE]) &&
           read_numbers(set) && read_observable(set, observable) && read_frame(set);
}

/* A transverse target's UT has sin(phi - phi_S) with the cosines of phi, and LT the other way
 * round. */
static bool check_harmonic(const data_set *set, const double *n, long line) {
    double allowed = (n[HARMONIC] >= 0) == set->observable.beam_polarized ? 1 : -1;
    if (!isnan(n[HARMONIC]) && n[HARMONIC] != round(n[HARMONIC]))
        return table_fail(set->reader->problem, line, "FTn is %g. Expected a whole number.",
                          n[HARMONIC]);
    if (isnan(n[SPIN_HARMONIC]) || (set->observable.target == SK_TARGET_T && !isnan(n[HARMONIC]) &&
                                    n[SPIN_HARMONIC] == allowed))
        return true;
    if (set->observable.target != SK_TARGET_T || isnan(n[HARMONIC]))
        return table_fail(set->reader->problem, set->lines[SPIN_HARMONIC],
                          "varFTn goes with FTn, on a transverse target. Delete it.");
    return table_fail(
        set->reader->problem, line,
        "varFTn is %g, but parity allows only %g with FTn = %g in %s. Mend or delete the row.",
        n[SPIN_HARMONIC], allowed, n[HARMONIC], set->common.names[API_MEASURED_OBSERVABLE]);
}

static bool add_row(data_set *set, const double *n, long line) {
    api_measurement point = set->common;
    double *p = point.numbers, error = measurement_error(n + FIRST_ERROR);
    double phi = measurement_phi(set->reader, n[PHI], set->radians, line);
    /* From phi to 180 - phi, the odd cosines and the even sines change sign. */
    bool flips =
        set->bmk && !isnan(n[HARMONIC]) && (n[HARMONIC] >= 0) == (fmod(n[HARMONIC], 2) != 0);
    double t_max = isnan(n[MINUS_T_MAX]) ? 1 : n[MINUS_T_MAX];
    point.line = line;
    p[API_MEASURED_XB] = n[XB];
    p[API_MEASURED_W] = n[W];
    p[API_MEASURED_Q2] = n[Q2];
    p[API_MEASURED_T] = set->observable.kind == SK_SIGMA_TOTAL ? -t_max
                        : isnan(n[T])                          ? -n[MINUS_T]
                                                               : n[T];
    if (set->collider)
        p[API_MEASURED_S] = measurement_collider_s(&point, n[BEAM_ENERGY], n[HADRON_ENERGY]);
    else
        p[API_MEASURED_BEAM_ENERGY] = n[BEAM_ENERGY];
    p[API_MEASURED_PHI_DEG] = set->bmk ? 180 - phi : phi;
    p[API_MEASURED_HARMONIC] = n[HARMONIC];
    p[API_MEASURED_VALUE] = (flips ? -n[VALUE] : n[VALUE]) * set->nanobarns;
    p[API_MEASURED_ERROR] = isnan(error) ? 0 : error * set->nanobarns;
    p[API_MEASURED_NORM_ERROR] = isnan(n[NORM_ERROR]) ? 0 : n[NORM_ERROR];
    return check_harmonic(set, n, line) && measurement_add(set->reader, point, NAN);
}

bool measurements_from_gepard(measurement_reader *reader, table_span text) {
    data_set set = {.reader = reader, .common = api_measurement_at(0)};
    if (!gepard_read(text, &set.file, &reader->read->warnings, reader->problem) || !read_keys(&set))
        return false;
    for (table_line row; gepard_next_row(&set.file.rows, &row);) {
        table_cells cells;
        double numbers[NUMBERS];
        table_split(row.text, TABLE_BLANKS, &cells);
        for (size_t i = 0; i < NUMBERS; i++)
            if (!gepard_number_in(set.numbers[i], &cells, row.number, &numbers[i], reader->problem))
                return false;
        if (!add_row(&set, numbers, row.number))
            return false;
    }
    return true;
}
