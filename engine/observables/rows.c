#include "engine/observables/rows.h"

#include "engine/support/spelling.h"

#include <stdio.h>
#include <string.h>

typedef struct sk_meaning {
    bool known;
    sk_observable observable;
    int choice;
} meaning;

static const char *const TARGETS[] = {"proton", "neutron", NULL};

static meaning meaning_of(int id, const char *name) {
    meaning found = {0};
    if (id == SK_COLUMN_OBSERVABLE) {
        found.known = sk_observable_parse(name, &found.observable);
        return found;
    }
    const char *const *choices = id == SK_COLUMN_TARGET ? TARGETS : SK_MESON_NAMES;
    for (int i = 0; choices[i]; i++)
        if (!sk_edit_distance(name, choices[i]))
            return (meaning){.known = true, .choice = i};
    return found;
}

bool sk_row_reader_open(sk_row_reader *reader, const sk_columns *columns, sk_arena *arena) {
    reader->columns = columns;
    for (int id = 0; id <= SK_COLUMN_MESON; id++) {
        const sk_column *column = &reader->columns->of[id];
        meaning *meanings = sk_arena_take(arena, (column->name_count + 1) * sizeof *meanings);
        if (!(reader->meanings[id] = meanings))
            return false;
        for (size_t i = 0; i < column->name_count; i++)
            meanings[i] = meaning_of(id, column->names[i]);
        meanings[column->name_count] = (meaning){.known = id == SK_COLUMN_TARGET};
    }
    return true;
}

static skew_status refuse_name(const sk_row_reader *reader, sk_column_id id, size_t point,
                               size_t index, sk_refusal *refusal) {
    const sk_column *column = &reader->columns->of[id];
    char mesons[SK_DETAIL_MAX / 2] = "one of";
    for (int i = 0; i < SK_MESONS; i++)
        snprintf(mesons + strlen(mesons), sizeof mesons - strlen(mesons), "%s %s", i ? "," : "",
                 SK_MESON_NAMES[i]);
    const char *expected = id == SK_COLUMN_OBSERVABLE ? SK_OBSERVABLE_NAMES
                           : id == SK_COLUMN_TARGET   ? "proton or neutron"
                                                      : mesons;
    if (index == column->name_count)
        return sk_refuse_point(refusal, reader->columns, id, point, "has no %s. Expected %s.",
                               sk_column_names[id], expected);
    return sk_refuse_point(refusal, reader->columns, id, point,
                           "has the unknown %s \"%.60s\". Expected %s.", sk_column_names[id],
                           column->names[index], expected);
}

static skew_status read_name(const sk_row_reader *reader, sk_column_id id, size_t point,
                             meaning *found, sk_refusal *refusal) {
    size_t index;
    skew_status status = sk_column_name_at(reader->columns, id, point, &index, refusal);
    *found = reader->meanings[id][index];
    return status != SKEW_OK || found->known ? status
                                             : refuse_name(reader, id, point, index, refusal);
}

skew_status sk_row_read(const sk_row_reader *reader, size_t point, sk_data_row *row,
                        sk_kinematics *at, int *meson, sk_refusal *refusal) {
    meaning name, target, produced = {.choice = SK_PHOTON};
    skew_status status = read_name(reader, SK_COLUMN_OBSERVABLE, point, &name, refusal);
    if (status == SKEW_OK)
        status = read_name(reader, SK_COLUMN_TARGET, point, &target, refusal);
    if (status == SKEW_OK && name.observable.kind == SK_DSIGMA_L_DT)
        status = read_name(reader, SK_COLUMN_MESON, point, &produced, refusal);
    if (status != SKEW_OK)
        return status;
    *meson = produced.choice;
#define AT(id) sk_column_at(&reader->columns->of[SK_COLUMN_##id], point)
    *row =
        (sk_data_row){name.observable, target.choice,   AT(XB),         AT(W),       AT(Q2),
                      AT(T),           AT(BEAM_ENERGY), AT(S),          AT(PHI_DEG), AT(PHI_S_DEG),
                      AT(HARMONIC),    AT(WEIGHTED),    AT(BEAM_CHARGE)};
    char detail[SK_ROW_DETAIL_MAX];
    const char *field =
        *meson == SK_PHOTON ? NULL : sk_data_row_check_meson(row, (skew_meson)*meson, detail);
    if (!field)
        field = sk_data_row_check(row, at, detail);
    for (sk_column_id id = 0; field && id < SK_COLUMNS; id++)
        if (!strcmp(field, sk_column_names[id]))
            return sk_refuse_point(refusal, reader->columns, id, point, "%s", detail);
    return SKEW_OK;
}
