/* GET /v1/sources. */
#include "api/routes/job.h"
#include "engine/inputs/pdf_sets/qcd.h"
#include "engine/inputs/pdf_sets/selection.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_BYTES = SK_SET_NAME_MAX + 1, MOST_SETS = 5000, LARGEST_READ = 16 << 20 };

typedef struct {
    const sk_catalogue *catalogue;
    api_buffer names; /* of NAME_BYTES each */
} collection;

static void write_key(api_buffer *json, const char *key) {
    api_buffer_format(json, ",\"%s\":", key);
}

static void write_text(api_buffer *json, const char *key, const char *text) {
    if (text && *text) {
        write_key(json, key);
        api_buffer_string(json, text);
    }
}

static void write_number(api_buffer *json, const char *key, double value) {
    if (isfinite(value)) {
        write_key(json, key);
        api_buffer_number(json, value);
    }
}

/* Thirteen digits drop the rounding of a short decimal's square, and stay on a set's knot. */
static void write_scale(api_buffer *json, const char *key, double q2) {
    double unit = pow(10, 12 - floor(log10(q2)));
    write_number(json, key, q2 > 1e-6 && unit >= 1 ? round(q2 * unit) / unit : q2);
}

static void write_gk16(api_buffer *json) {
    api_buffer_text(json, "{\"name\":\"gk16\"");
    write_text(json, "description", "The Goloskokov-Kroll model");
    write_text(json, "authors", "S. V. Goloskokov, P. Kroll, H. Moutarde and F. Sabatie");
    write_text(json, "reference", "arXiv:1210.6975, arXiv:1106.4897");
    write_key(json, "gpds");
    for (skew_gk16_gpd gpd = 0; skew_gk16_name(gpd); gpd++)
        api_buffer_format(json, "%s{\"name\":\"%s\",\"spin\":\"%s\"}", gpd ? "," : "[",
                          skew_gk16_name(gpd), SK_SPIN_NAMES[skew_gk16_spin(gpd)]);
    api_buffer_text(json, "],\"q2_min\":1,\"q2_max\":1000000}");
}

static void write_qcd(api_buffer *json, const sk_set_qcd *qcd) {
    skew_evolution own = skew_evolution_default(1);
    write_text(json, "order", sk_set_order(qcd));
    if (!sk_set_flavors(qcd, &own))
        return;
    if (own.flavors == SKEW_VARIABLE_FLAVORS)
        write_text(json, "flavors", "variable");
    else
        write_number(json, "flavors", own.flavors);
    if (!sk_set_coupling(qcd, &own))
        return;
    api_buffer_format(json, ",\"coupling\":{\"loops\":%d", own.coupling.loops);
    write_number(json, "alpha_s", own.coupling.alpha_s);
    write_scale(json, "q2", own.coupling.q2);
    write_key(json, "quark_masses");
    api_buffer_numbers(json, own.coupling.masses, (size_t)own.coupling.mass_count, 1);
    api_buffer_text(json, "}");
}

/* That of the knots, which the .info only stands in for. */
static void write_range(api_buffer *json, const sk_set *set) {
    const sk_set_info *info = &set->info;
    sk_knot_range range = {info->x_min, info->q_min * info->q_min, info->q_max * info->q_max};
    sk_member_file first;
    sk_refusal ignored;
    if (sk_member_find(set, 0, "", &first, &ignored) == SKEW_OK && first.stamp.size <= LARGEST_READ)
        json->failed |= sk_member_range(set, &first, &range) == SKEW_ERROR_MEMORY;
    write_number(json, "x_min", range.x_min);
    write_scale(json, "q2_min", range.q2_min);
    write_scale(json, "q2_max", range.q2_max);
}

static void write_info(api_buffer *json, const sk_set *set) {
    const sk_set_info *info = &set->info;
    write_text(json, "description", info->description);
    write_text(json, "authors", info->authors);
    write_text(json, "reference", info->reference);
    if (info->members >= 1 && info->members <= 1e9) {
        write_key(json, "members");
        api_buffer_whole(json, (size_t)info->members);
    }
    write_text(json, "error_type", info->error_type);
    write_range(json, set);
    write_qcd(json, &info->qcd);
}

/* Sets are often installed with their first members alone. */
static void write_band(api_buffer *json, const sk_set *set) {
    skew_uncertainty own = sk_set_uncertainty(set);
    sk_member_file last;
    sk_refusal ignored;
    write_key(json, "band");
    api_buffer_text(json,
                    own.type && sk_member_find(set, own.members - 1, "", &last, &ignored) == SKEW_OK
                        ? "true"
                        : "false");
}

static void write_set(api_buffer *json, const char *name, const sk_catalogue *catalogue,
                      sk_cache *cache) {
    sk_set set;
    sk_refusal refusal;
    api_buffer_text(json, ",{\"name\":\"lhapdf\"");
    write_text(json, "set", name);
    if (sk_set_open(&set, name, catalogue, cache, &refusal) == SKEW_OK) {
        write_info(json, &set);
        write_band(json, &set);
    } else if (refusal.status == SKEW_ERROR_MEMORY) {
        json->failed = true;
    } else {
        write_text(json, "problem", refusal.detail);
    }
    api_buffer_text(json, "}");
}

static bool collect(const char *name, void *context) {
    collection *sets = context;
    char file[SK_FILE_NAME_MAX], padded[NAME_BYTES] = {0};
    sk_file_stamp stamp;
    if (sets->names.size < (size_t)MOST_SETS * NAME_BYTES &&
        sk_set_find(sets->catalogue, name, file, &stamp) != SK_FILE_MISSING) {
        snprintf(padded, sizeof padded, "%s", name);
        api_buffer_append(&sets->names, padded, sizeof padded);
    }
    return !sets->names.failed;
}

static int by_name(const void *one, const void *other) {
    return strcmp(one, other);
}

/* For some hundreds of PDF sets, whose descriptions stay in the cache. */
bool api_sources_prepare(api_job *job, const api_field *root) {
    (void)root;
    job->answer_bytes = 1e6;
    job->demand = (sk_demand){sk_work_seconds(SK_WORK_BYTE, 2.5 * job->answer_bytes), .bytes = 8e6};
    return true;
}

api_answer api_sources_answer(api_job *job) {
    const sk_catalogue *catalogue = job->service->store->catalogue;
    sk_cache *cache = job->service->store->cache;
    collection sets = {.catalogue = catalogue};
    api_buffer json = {.failed = !sk_catalogue_visit(catalogue, collect, &sets)};
    char *names = sets.names.data;
    if (sets.names.size > 0)
        qsort(names, sets.names.size / NAME_BYTES, NAME_BYTES, by_name);
    api_buffer_text(&json, "{\"sources\":[");
    write_gk16(&json);
    for (size_t at = 0; at < sets.names.size && !json.failed; at += NAME_BYTES)
        if (at == 0 || strcmp(names + at, names + at - NAME_BYTES) != 0)
            write_set(&json, names + at, catalogue, cache);
    api_buffer_text(&json, "]}\n");
    api_buffer_free(&sets.names);
    return api_answer_buffer(&json, "application/json");
}
