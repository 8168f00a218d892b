#include "engine/interface/data.h"

#include "engine/interface/session.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

sk_field_path sk_part_name(const char *prefix, size_t form_factor, size_t part) {
    return sk_field_at("%s%s.%s", prefix, SK_FORM_FACTOR_NAMES[form_factor],
                       part == SK_RE ? "re" : "im");
}

skew_status skew_data_create(skew_session *session, size_t points, skew_data **data) {
    if (data)
        *data = NULL;
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    if (!data || points == 0 || points > INT32_MAX)
        return sk_report(session, sk_refuse_absent(session, data ? "points" : "data"));
    if (!(*data = calloc(1, sizeof **data)))
        return sk_report(session, sk_refuse_memory(&session->refusal));
    (*data)->columns.count = points;
    return sk_report(session, SKEW_OK);
}

void skew_data_destroy(skew_data *data) {
    for (int i = 0; data && i < SK_DATA_COLUMNS; i++)
        sk_arena_free(&data->memory[i]);
    free(data);
}

/* Checks a setter's arguments, and finds the column's place in the data's memory. */
static skew_status find(skew_session *session, const skew_data *data, const char *name,
                        size_t count, const void *items, bool names, int *place) {
    if (!data || !name)
        return sk_refuse_absent(session, data ? "column" : "data");
    if ((count > 0 && !items) || (count > 1 && count != data->columns.count))
        return sk_refuse_absent(session, name);
    for (*place = SK_COLUMNS; *place < SK_DATA_COLUMNS && !names; ++*place) {
        size_t part = (size_t)(*place - SK_COLUMNS);
        if (strcmp(name, sk_part_name("", part / SK_COMPLEX, part % SK_COMPLEX).text) == 0)
            return SKEW_OK;
    }
    for (*place = 0; *place < SK_COLUMNS; ++*place)
        if (strcmp(name, sk_column_names[*place]) == 0 && sk_column_holds_names(*place) == names)
            return SKEW_OK;
    sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name, "There is no such column of %s.",
              names ? "names, only \"observable\", \"target\", \"meson\" and \"set\""
                    : "numbers. Those are such as \"xb\", \"phi_deg\", \"value\" and \"H.re\"");
    return SKEW_ERROR_ARGUMENT;
}

/* Takes over `memory`, in which the column lies. */
static skew_status replace(skew_session *session, skew_data *data, int place, sk_arena memory,
                           sk_column column, bool complete) {
    sk_arena_free(complete ? &data->memory[place] : &memory);
    if (!complete)
        return sk_refuse_memory(&session->refusal);
    data->memory[place] = memory;
    column.is_list = column.count > 1;
    if (place < SK_COLUMNS)
        data->columns.of[place] = column;
    else
        data->given[(place - SK_COLUMNS) / SK_COMPLEX][(place - SK_COLUMNS) % SK_COMPLEX].values =
            column.count ? column.values : NULL;
    return SKEW_OK;
}

static skew_status set_numbers(skew_session *session, skew_data *data, const char *name,
                               size_t count, const double *numbers) {
    int place = 0;
    skew_status status = find(session, data, name, count, numbers, false, &place);
    if (status != SKEW_OK)
        return status;
    if (place >= SK_COLUMNS && !sk_vector_is_finite(numbers, count))
        return sk_refuse(&session->refusal, SKEW_ERROR_NOT_FINITE, NULL, name,
                         "Expected finite numbers.");
    size_t length = place >= SK_COLUMNS && count > 0 ? data->columns.count : count;
    sk_arena memory = {0};
    double *copy = sk_arena_take(&memory, (length + 1) * sizeof *copy);
    for (size_t i = 0; copy && i < length; i++)
        copy[i] = numbers[count > 1 ? i : 0];
    return replace(session, data, place, memory, (sk_column){copy, .count = length}, copy != NULL);
}

static skew_status set_names(skew_session *session, skew_data *data, const char *name, size_t count,
                             const char *const *names) {
    int place = 0;
    skew_status status = find(session, data, name, count, names, true, &place);
    if (status != SKEW_OK)
        return status;
    sk_arena memory = {0};
    double *indices = sk_arena_take(&memory, (count + 1) * sizeof *indices);
    const char **copies = sk_arena_take(&memory, (count + 1) * sizeof *copies);
    sk_column column = {indices, count, .names = copies};
    bool complete = indices && copies;
    for (size_t i = 0; complete && i < count; i++)
        complete = sk_column_add_name(&column, copies, names[i] && *names[i] ? names[i] : NULL,
                                      &memory, &indices[i]);
    return replace(session, data, place, memory, column, complete);
}

skew_status skew_data_set_numbers(skew_session *session, skew_data *data, const char *column,
                                  size_t count, const double *numbers) {
    return session ? sk_report(session, set_numbers(session, data, column, count, numbers))
                   : SKEW_ERROR_ARGUMENT;
}

skew_status skew_data_set_names(skew_session *session, skew_data *data, const char *column,
                                size_t count, const char *const *names) {
    return session ? sk_report(session, set_names(session, data, column, count, names))
                   : SKEW_ERROR_ARGUMENT;
}
