#include "engine/observables/chi2.h"

#include "engine/numeric/numeric.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t index;
} listed_name;

static int by_name(const void *a, const void *b) {
    return strcmp(((const listed_name *)a)->name, ((const listed_name *)b)->name);
}

/* For each name, the one index that stands for all equal to it; then one for no name. */
static size_t *merge_equal_names(const sk_column *column, sk_arena *arena) {
    size_t count = column->name_count, *same = sk_arena_take(arena, (count + 1) * sizeof *same);
    listed_name *sorted = sk_arena_take(arena, (count + 1) * sizeof *sorted);
    if (!same || !sorted)
        return NULL;
    for (size_t i = 0; i < count; i++)
        sorted[i] = (listed_name){column->names[i], i};
    qsort(sorted, count, sizeof *sorted, by_name);
    for (size_t i = 0; i < count; i++)
        same[sorted[i].index] =
            i && !by_name(&sorted[i - 1], &sorted[i]) ? same[sorted[i - 1].index] : sorted[i].index;
    same[count] = count;
    return same;
}

static skew_status read_value(const sk_columns *columns, size_t point, sk_measurements *m,
                              sk_refusal *refusal) {
    double error = sk_column_at(&columns->of[SK_COLUMN_ERROR], point);
    m->inverse_error[point] = 1 / error;
    if (isinf(m->value[point]))
        return sk_refuse_point(refusal, columns, SK_COLUMN_VALUE, point,
                               "has value = %g. Expected a finite number, or null.",
                               m->value[point]);
    if (isnan(error))
        return sk_refuse_point(refusal, columns, SK_COLUMN_ERROR, point,
                               "has a value but no error. Give both, or neither.");
    if (!(m->inverse_error[point] > 0 && isfinite(m->inverse_error[point])))
        return sk_refuse_point(refusal, columns, SK_COLUMN_ERROR, point,
                               "has error = %g. Expected a positive number; leave out the value of "
                               "a point that was not measured.",
                               error);
    return SKEW_OK;
}

static double norm_error_at(const sk_columns *columns, size_t point) {
    double norm_error = sk_column_at(&columns->of[SK_COLUMN_NORM_ERROR], point);
    return isnan(norm_error) ? 0 : norm_error;
}

/* `set_of` has each merged name's set, or SIZE_MAX until its first point. */
static skew_status start_run(const sk_columns *columns, size_t point, const size_t *same,
                             size_t *set_of, sk_measurements *m, sk_refusal *refusal) {
    const sk_column *names = &columns->of[SK_COLUMN_SET];
    size_t name;
    skew_status status = sk_column_name_at(columns, SK_COLUMN_SET, point, &name, refusal);
    if (status != SKEW_OK)
        return status;
    double norm_error = norm_error_at(columns, point);
    if (!(norm_error >= 0 && norm_error < 1))
        return sk_refuse_point(
            refusal, columns, SK_COLUMN_NORM_ERROR, point,
            "has norm_error = %g. Expected a fraction from 0 to below 1, such as "
            "0.03 for 3%%.",
            norm_error);
    size_t *set = &set_of[same[name]];
    if (*set == SIZE_MAX) {
        *set = m->set_count++;
        m->sets[*set] =
            (sk_measured_set){name < names->name_count ? names->names[name] : NULL, 0, norm_error};
    }
    if (norm_error != m->sets[*set].norm_error)
        return sk_refuse_point(
            refusal, columns, SK_COLUMN_NORM_ERROR, point,
            "has norm_error = %g, but the earlier points of its set have %g. A "
            "set has one normalization: give these points a \"set\" of their own.",
            norm_error, m->sets[*set].norm_error);
    m->runs[m->run_count++] = (sk_measured_run){point, 0, *set};
    return SKEW_OK;
}

static bool continues_run(const sk_columns *columns, size_t point, const sk_measurements *m) {
    if (point == 0 || isnan(m->value[point - 1]))
        return false;
    const sk_column *names = &columns->of[SK_COLUMN_SET];
    double name = sk_column_at(names, point), before = sk_column_at(names, point - 1);
    return (name == before || (isnan(name) && isnan(before))) &&
           norm_error_at(columns, point) == norm_error_at(columns, point - 1);
}

skew_status sk_measurements_read(const sk_columns *columns, sk_arena *arena,
                                 sk_measurements *measurements, sk_refusal *refusal) {
    sk_measurements *m = measurements;
    size_t count = columns->count, names = columns->of[SK_COLUMN_SET].name_count + 1;
    *m = (sk_measurements){.count = count};
    if (!columns->of[SK_COLUMN_VALUE].count)
        return SKEW_OK;
    size_t *same = merge_equal_names(&columns->of[SK_COLUMN_SET], arena);
    size_t *set_of = sk_arena_take(arena, names * sizeof *set_of);
    m->value = sk_arena_take(arena, count * sizeof(double));
    m->inverse_error = sk_arena_take(arena, count * sizeof(double));
    m->sets = sk_arena_take(arena, names * sizeof *m->sets);
    m->runs = sk_arena_take(arena, count * sizeof *m->runs);
    if (!same || !set_of || !m->value || !m->inverse_error || !m->sets || !m->runs)
        return sk_refuse_memory(refusal);
    memset(set_of, 0xFF, names * sizeof *set_of);
    for (size_t point = 0; point < count; point++) {
        if (isnan(m->value[point] = sk_column_at(&columns->of[SK_COLUMN_VALUE], point)))
            continue;
        skew_status status = read_value(columns, point, m, refusal);
        if (status == SKEW_OK && !continues_run(columns, point, m))
            status = start_run(columns, point, same, set_of, m, refusal);
        if (status != SKEW_OK)
            return status;
        m->runs[m->run_count - 1].count++;
    }
    for (size_t i = 0; i < m->run_count; i++)
        m->sets[m->runs[i].set].points += m->runs[i].count;
    return SKEW_OK;
}

/* With T and r the theory and its distance from the value, in errors, z = -e T.r / (1 + e^2 T.T).
 */
SK_VECTORISED double sk_chi2(const sk_measurements *measurements, const double *theory,
                             double *pulls, double *chi2, double *normalization) {
    const sk_measurements *m = measurements;
    const double *value = m->value, *inverse_error = m->inverse_error;
    double *squares = chi2, *overlaps = normalization, total = 0;
    memset(pulls, 0, m->count * sizeof *pulls);
    for (size_t set = 0; set < m->set_count; set++)
        squares[set] = overlaps[set] = 0;
    for (const sk_measured_run *run = m->runs; run < m->runs + m->run_count; run++) {
        double square = 0, overlap = 0;
#pragma omp simd reduction(+ : square, overlap)
        for (size_t i = run->first; i < run->first + run->count; i++) {
            double scaled = theory[i] * inverse_error[i];
            square += scaled * scaled;
            overlap += scaled * (theory[i] - value[i]) * inverse_error[i];
        }
        squares[run->set] += square;
        overlaps[run->set] += overlap;
    }
    for (size_t set = 0; set < m->set_count; set++) {
        double e = m->sets[set].norm_error;
        double z = e ? -e * overlaps[set] / (1 + e * e * squares[set]) : 0;
        normalization[set] = 1 + e * z;
        chi2[set] = z * z;
    }
    for (const sk_measured_run *run = m->runs; run < m->runs + m->run_count; run++) {
        double sum = 0, factor = normalization[run->set];
#pragma omp simd reduction(+ : sum)
        for (size_t i = run->first; i < run->first + run->count; i++) {
            pulls[i] = (factor * theory[i] - value[i]) * inverse_error[i];
            sum += pulls[i] * pulls[i];
        }
        chi2[run->set] += sum;
    }
    for (size_t set = 0; set < m->set_count; set++)
        total += chi2[set];
    return total;
}
