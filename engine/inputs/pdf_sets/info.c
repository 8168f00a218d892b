#include "engine/inputs/pdf_sets/info.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { DEEPEST = 16 };

/* A number that only feeds a warning may be unreadable, and is then absent. */
typedef enum { TEXT, WORD, NUMBER, NEEDED_NUMBER, ONLY, SET_TYPE, TABLE_Q, TABLE_ALPHA_S } key_kind;

typedef struct {
    const char *name;
    key_kind kind;
    size_t offset;
    const char *only;
} key;

#define AT(field) offsetof(sk_set_info, field), NULL
static const key KEYS[] = {
    {"SetDesc", TEXT, AT(description)},
    {"Authors", TEXT, AT(authors)},
    {"Reference", TEXT, AT(reference)},
    {"ErrorType", TEXT, AT(error_type)},
    {"ErrorConfLevel", NEEDED_NUMBER, AT(confidence)},
    {"NumMembers", NEEDED_NUMBER, AT(members)},
    {"XMin", NUMBER, AT(x_min)},
    {"XMax", NUMBER, AT(x_max)},
    {"QMin", NUMBER, AT(q_min)},
    {"QMax", NUMBER, AT(q_max)},
    {"FlavorScheme", WORD, AT(qcd.scheme)},
    {"OrderQCD", NUMBER, AT(qcd.order)},
    {"NumFlavors", NUMBER, AT(qcd.flavors)},
    {"MCharm", NUMBER, AT(qcd.masses[0])},
    {"MBottom", NUMBER, AT(qcd.masses[1])},
    {"MTop", NUMBER, AT(qcd.masses[2])},
    {"ThresholdCharm", NUMBER, AT(qcd.thresholds[0])},
    {"ThresholdBottom", NUMBER, AT(qcd.thresholds[1])},
    {"ThresholdTop", NUMBER, AT(qcd.thresholds[2])},
    {"AlphaS_MZ", NUMBER, AT(qcd.alpha_s)},
    {"MZ", NUMBER, AT(qcd.z_mass)},
    {"AlphaS_OrderQCD", NUMBER, AT(qcd.alpha_s_order)},
    {"AlphaS_Reference", NUMBER, AT(qcd.reference_alpha_s)},
    {"AlphaS_MassReference", NUMBER, AT(qcd.reference_q)},
    {"AlphaS_Lambda3", NUMBER, AT(qcd.lambda)},
    {"AlphaS_Lambda4", NUMBER, AT(qcd.lambda)},
    {"AlphaS_Lambda5", NUMBER, AT(qcd.lambda)},
    {"AlphaS_Qs", TABLE_Q, 0, NULL},
    {"AlphaS_Vals", TABLE_ALPHA_S, 0, NULL},
    {"AlphaS_Type", WORD, AT(qcd.alpha_s_type)},
    {"Particle", NUMBER, AT(qcd.particle)},
    {"SetType", SET_TYPE, 0, NULL},
    {"Format", ONLY, 0, "lhagrid1"},
    {"Interpolator", ONLY, 0, "logcubic"},
};
static const key *const KEYS_END = KEYS + sizeof KEYS / sizeof *KEYS;

enum { LONGEST_TABLE = 1024 };

typedef struct {
    const char *file;
    sk_set_info *info;
    sk_refusal *refusal;
    locale_t plain; /* the program that holds this code may have set a decimal comma */
    int depth;
    bool expects_value, done;
    const key *key; /* of that value; NULL for one that is not used */
    double table[2][LONGEST_TABLE];
    size_t table_count[2];
} reader;

void sk_set_info_clear(sk_set_info *info) {
    *info = (sk_set_info){0};
    for (const key *entry = KEYS; entry < KEYS_END; entry++)
        if (entry->kind == NUMBER || entry->kind == NEEDED_NUMBER)
            *(double *)((char *)info + entry->offset) = NAN;
}

skew_status sk_refuse_in_set(sk_refusal *refusal, const char *file, size_t line,
                             const char *reason) {
    return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set", "/source/set", "%s, line %zu: %s.",
                     file, line, reason);
}

static double number_of(const reader *work, const char *text) {
    char *end;
    double value = strtod_l(text, &end, work->plain);
    return end > text && end[strspn(end, " \t")] == 0 && isfinite(value) ? value : NAN;
}

static bool is_null(const char *text) {
    return strcasecmp(text, "null") == 0 || strcasecmp(text, "none") == 0 || strcmp(text, "~") == 0;
}

/* `text` is NULL for a list or a mapping. */
static skew_status take_value(reader *work, const char *text, size_t line) {
    const key *entry = work->key;
    char *field = (char *)work->info + entry->offset, reason[160];
    work->info->has_keys = true;
    text = text && is_null(text) ? "" : text;
    if (entry->kind == TEXT || entry->kind == WORD) {
        snprintf(field, entry->kind == TEXT ? SK_INFO_TEXT : SK_INFO_WORD, "%s", text ? text : "");
    } else if (entry->kind == NUMBER || entry->kind == NEEDED_NUMBER) {
        double number = *(double *)field = text ? number_of(work, text) : NAN;
        if (entry->kind == NEEDED_NUMBER && isnan(number) && (!text || *text)) {
            snprintf(reason, sizeof reason, "%s must be a number", entry->name);
            return sk_refuse_in_set(work->refusal, work->file, line, reason);
        }
    } else if (entry->kind == ONLY && (!text || (*text && strcasecmp(text, entry->only) != 0))) {
        snprintf(reason, sizeof reason, "%s is \"%.40s\", but only \"%s\" can be read", entry->name,
                 text ? text : "...", entry->only);
        return sk_refuse_in_set(work->refusal, work->file, line, reason);
    } else if (entry->kind == SET_TYPE && text && strncasecmp(text, "frag", 4) == 0) {
        return sk_refuse_in_set(work->refusal, work->file, line,
                                "SetType says that these are fragmentation functions, which are no "
                                "forward limit of a GPD. Take a set of PDFs");
    }
    return SKEW_OK;
}

static void take_item(reader *work, const char *text) {
    if (!work->key || (work->key->kind != TABLE_Q && work->key->kind != TABLE_ALPHA_S))
        return;
    int list = work->key->kind == TABLE_ALPHA_S;
    if (work->table_count[list] < LONGEST_TABLE)
        work->table[list][work->table_count[list]++] = number_of(work, text);
}

/* A member's header may replace either list, or both. */
static void keep_table(const reader *work) {
    sk_set_qcd *qcd = &work->info->qcd;
    double *kept[] = {qcd->table_q, qcd->table_alpha_s};
    size_t longest = work->table_count[work->table_count[1] > work->table_count[0]];
    size_t step = (longest + SK_COUPLING_KNOTS - 1) / SK_COUPLING_KNOTS;
    for (int list = 0; list < 2; list++) {
        if (work->table_count[list] == 0)
            continue;
        memset(kept[list], 0, sizeof qcd->table_q);
        for (size_t i = 0; i < work->table_count[list]; i += step)
            kept[list][i / step] = work->table[list][i];
    }
    for (qcd->knots = 0; qcd->knots < SK_COUPLING_KNOTS && qcd->table_q[qcd->knots] > 0 &&
                         qcd->table_alpha_s[qcd->knots] > 0;)
        qcd->knots++;
}

static const key *find_key(const char *name) {
    for (const key *entry = KEYS; name && entry < KEYS_END; entry++)
        if (strcasecmp(name, entry->name) == 0)
            return entry;
    return NULL;
}

static skew_status take_event(reader *work, const yaml_event_t *event) {
    yaml_event_type_t type = event->type;
    size_t line = event->start_mark.line + 1;
    bool opens = type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT;
    const char *text = type == YAML_SCALAR_EVENT ? (const char *)event->data.scalar.value : NULL;
    work->done = type == YAML_DOCUMENT_END_EVENT || type == YAML_STREAM_END_EVENT;
    work->depth -= type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT;
    if (!opens && !text && type != YAML_ALIAS_EVENT)
        return SKEW_OK;
    int depth = work->depth;
    work->depth += opens;
    if (depth == DEEPEST || (depth == 0 && type != YAML_MAPPING_START_EVENT && !(text && !*text)))
        return sk_refuse_in_set(work->refusal, work->file, line, "expected lines of Key: value");
    if (depth == 2 && text)
        take_item(work, text);
    if (depth != 1)
        return SKEW_OK;
    work->expects_value = !work->expects_value;
    if (work->expects_value)
        work->key = find_key(text);
    return work->expects_value || !work->key ? SKEW_OK : take_value(work, text, line);
}

static skew_status parse(reader *work, const char *text, size_t size, bool *bad_bytes) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return sk_refuse_memory(work->refusal);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    skew_status status = SKEW_OK;
    for (yaml_event_t event;
         status == SKEW_OK && !work->done && yaml_parser_parse(&parser, &event);) {
        status = take_event(work, &event);
        yaml_event_delete(&event);
    }
    *bad_bytes = parser.error == YAML_READER_ERROR;
    if (status == SKEW_OK && !work->done)
        status = parser.problem ? sk_refuse_in_set(work->refusal, work->file,
                                                   parser.problem_mark.line + 1, parser.problem)
                                : sk_refuse_memory(work->refusal);
    yaml_parser_delete(&parser);
    keep_table(work);
    return status;
}

/* Authors' names come in any code page, and YAML takes only Unicode. */
static char *as_ascii(const char *text, size_t size) {
    char *copy = malloc(size + 1);
    for (size_t i = 0; copy && i < size; i++) {
        bool plain = (text[i] >= ' ' && text[i] <= '~') || (text[i] && strchr("\t\n\r", text[i]));
        copy[i] = (char)(plain ? text[i] : '_');
    }
    return copy;
}

skew_status sk_set_info_read(const char *text, size_t size, const char *file, sk_set_info *info,
                             sk_refusal *refusal) {
    const reader start = {.file = file,
                          .info = info,
                          .refusal = refusal,
                          .plain = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (!start.plain)
        return sk_refuse_memory(refusal);
    reader work = start;
    bool bad_bytes = false;
    skew_status status = parse(&work, text, size, &bad_bytes);
    if (bad_bytes) {
        char *ascii = as_ascii(text, size);
        work = start;
        status = ascii ? parse(&work, ascii, size, &bad_bytes) : sk_refuse_memory(refusal);
        free(ascii);
    }
    freelocale(start.plain);
    return status;
}
