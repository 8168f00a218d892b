/* GET /v1/sources/gk16: one GPD of that source, as models. */
#include "api/formats/number.h"
#include "api/routes/job.h"
#include "engine/inputs/gpd.h"

#include <string.h>

enum { ANSWER_BYTES = 16 << 10 };

typedef struct {
    sk_source source;
    double q2;
} choice;

/* As the JSON that a body would have, so that it is read and refused in the same way. */
static json_t *as_json(api_query query) {
    json_t *object = json_object();
    for (size_t i = 0; object && i < query.count; i++) {
        const char *text = query.items[i].value ? query.items[i].value : "";
        const char *end = text + strlen(text);
        double number;
        json_t *value = api_number_read(text, end, &number) == end ? json_real(number)
                                                                   : json_string_nocheck(text);
        if (json_object_set_new_nocheck(object, query.items[i].name, value) != 0) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static bool read_choice(const api_field *query, choice *chosen) {
    static const char *const KEYS[] = {"gpd", "q2", NULL};
    api_field gpd = api_member(query, "gpd"), q2 = api_member(query, "q2");
    *chosen = (choice){sk_source_of(&SK_GK16_SOURCE), 4};
    return api_read_object(query, KEYS) && api_read_number(&q2, &chosen->q2) &&
           api_read_choice(&gpd, SK_GK16_SOURCE.fields->words, &chosen->source.gpd);
}

bool api_gk16_models_prepare(api_job *job, const api_field *root) {
    api_field query = {.value = as_json(job->query), .problem = root->problem};
    job->answer_bytes = ANSWER_BYTES;
    job->state = api_request_take(&job->request, root, 1, sizeof(choice));
    bool read = query.value && job->state ? read_choice(&query, job->state)
                                          : api_fail_memory(root->problem);
    json_decref(query.value);
    return read;
}

static void write_part(api_buffer *json, const skew_part *part) {
    if (part->kind == SKEW_PART_PION_POLE) {
        api_buffer_format(json, "{\"pion_pole\":%g}", sk_pion_pole_sign(part->component));
        return;
    }
    api_buffer_text(json, "{\"b\":");
    api_buffer_number(json, part->model.b);
    for (size_t i = 0; i < part->model.term_count; i++) {
        const skew_term *term = &part->model.terms[i];
        api_buffer_text(json, i == 0 ? ",\"terms\":[" : ",");
        api_buffer_numbers(json, (double[]){term->norm, term->a, term->c}, 3, 1);
    }
    api_buffer_text(json, "]");
    if (part->component != SKEW_GLUON)
        api_buffer_format(json, ",\"kind\":\"%s\"", part->model.sea ? "sea" : "valence");
    api_buffer_text(json, ",\"t_slope\":");
    api_buffer_number(json, part->t_slope);
    api_buffer_text(json, ",\"regge_slope\":");
    api_buffer_number(json, part->regge_slope);
    api_buffer_text(json, "}");
}

static void write_components(api_buffer *json, const skew_part *parts, size_t count) {
    const char *separator = "";
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        size_t written = 0;
        for (const skew_part *part = parts; part < parts + count; part++) {
            if (part->component != c)
                continue;
            if (written++ > 0)
                api_buffer_text(json, ",");
            else
                api_buffer_format(json, "%s\"%s\":{\"model\":[", separator,
                                  skew_component_name(SKEW_FLAVORS, c));
            write_part(json, part);
            separator = ",";
        }
        api_buffer_text(json, written > 0 ? "]}" : "");
    }
}

api_answer api_gk16_models_answer(api_job *job) {
    const choice *chosen = job->state;
    skew_gk16_gpd gpd = (skew_gk16_gpd)chosen->source.gpd;
    skew_source *model = NULL;
    api_problem problem;
    skew_status status = skew_source_create_gk16(gpd, chosen->q2, &model);
    if (!api_request_succeeds(&job->request,
                              sk_refuse_status(&job->request.session.refusal, status, "/q2"),
                              &problem))
        return api_answer_problem(&problem);
    api_buffer json = {0};
    api_buffer_format(&json, "{\"spin\":\"%s\",\"q2_from\":", SK_SPIN_NAMES[skew_gk16_spin(gpd)]);
    api_buffer_number(&json, chosen->q2);
    api_buffer_text(&json, ",\"gpd\":{");
    write_components(&json, model->parts, model->count);
    api_buffer_text(&json, "}}\n");
    skew_source_destroy(model);
    return api_answer_buffer(&json, "application/json");
}
