#include "api/read/gpd.h"

#include "api/read/model.h"
#include "api/read/values.h"

#include <math.h>

#define GPD_KEYS "non_singlet", "quark", "gluon", "d", "u", "s", "c", "b", "t"

static size_t has(const api_field *object, const char *key) {
    return json_object_get(object->value, key) != NULL;
}

static bool read_component(const api_field *field, skew_component which, api_request *request) {
    static const char *const ANY[] = {"model", "values", "base64", "shape", "offset", NULL};
    static const char *const SUM[] = {"model", "values", NULL};
    api_component *component = &request->gpd[which];
    if (json_is_array(field->value))
        return api_read_values(field, component, request);
    if (json_object_size(field->value) == 0)
        return api_expected(field, "a list of numbers, a list of such lists, "
                                   "{\"base64\": ..., \"shape\": ...} or {\"model\": ...}");
    if (!api_read_object(field, ANY))
        return false;
    api_field model = api_member(field, "model"), values = api_member(field, "values");
    if (!model.value && !values.value)
        return api_read_values(field, component, request);
    return api_read_object(field, SUM) &&
           (!values.value || api_read_values(&values, component, request)) &&
           (!model.value || api_read_models(&model, which, request));
}

/* What the keys of "gpd" say. */
typedef struct {
    size_t non_singlet, quark, gluon, flavors;
} key_counts;

static bool count_keys(const api_field *gpd, const api_request *request, key_counts *counts) {
    static const char *const KEYS[] = {GPD_KEYS, NULL};
    static const char *const XF_KEYS[] = {
        GPD_KEYS, "dbar", "ubar", "sbar", "cbar", "bbar", "tbar", "non_singlet_bar", NULL};
    for (size_t i = sizeof KEYS / sizeof *KEYS - 1; XF_KEYS[i] && !request->xf; i++) {
        api_field antiquark = api_member(gpd, XF_KEYS[i]);
        if (antiquark.value)
            return api_refuse(
                &antiquark, "unknown_field",
                "Antiquarks have keys only with \"convention\": \"xf\", as x times their "
                "distribution. Otherwise they are their flavor's x < 0, or a model's \"kind\": "
                "\"sea\".");
    }
    if (!api_read_object(gpd, request->xf ? XF_KEYS : KEYS))
        return false;
    *counts = (key_counts){has(gpd, "non_singlet") + has(gpd, "non_singlet_bar"), has(gpd, "quark"),
                           has(gpd, "gluon"), 0};
    counts->flavors =
        json_object_size(gpd->value) - counts->non_singlet - counts->quark - counts->gluon;
    return true;
}

static bool find_layout(const api_field *gpd, api_request *request) {
    key_counts counts = {0};
    if (!gpd->value && !request->source)
        return api_expected(gpd,
                            "the GPDs at \"q2_from\" as values or models, or else a \"source\"");
    if (gpd->value && !count_keys(gpd, request, &counts))
        return false;
    size_t keys = json_object_size(gpd->value);
    request->layout = counts.non_singlet ? SKEW_NON_SINGLET
                      : counts.quark     ? SKEW_SINGLET
                                         : SKEW_FLAVORS;
    if (request->source)
        return request->layout == SKEW_FLAVORS ||
               api_refuse(gpd, "bad_layout",
                          "A source is in the flavors layout, so what is added to it has "
                          "the keys \"gluon\", \"d\", \"u\", \"s\", \"c\", \"b\" or \"t\".");
    if (counts.non_singlet ? keys > counts.non_singlet : counts.quark == (counts.flavors > 0))
        return api_refuse(gpd, "bad_layout",
                          "Expected one of three layouts: \"non_singlet\" alone; \"quark\" and "
                          "\"gluon\"; or \"gluon\" and any of \"d\", \"u\", \"s\", \"c\", \"b\", "
                          "\"t\". Got %s.",
                          keys == 0   ? "no key"
                          : keys == 1 ? "\"gluon\" alone"
                                      : "a mixture");
    api_field missing = api_member(gpd, "gluon");
    return counts.non_singlet || counts.gluon ||
           api_expected(&missing, "it beside the quarks, as zeros if there is none, or evolve a "
                                  "\"non_singlet\" alone");
}

static bool read_antiquark(const api_field *field, api_component *component, api_request *request) {
    api_field model = api_member(field, "model");
    if (model.value)
        return api_refuse(
            &model, "bad_value",
            "An antiquark takes values only. Give its model to the quark, as \"kind\": \"sea\".");
    return api_read_values(field, component, request);
}

/* All components have as many values as the first. */
static bool check_agreement(const api_field *field, const api_component *component,
                            api_request *request) {
    if (!component->values)
        return true;
    if (!request->values_key) {
        request->values_key = field->key;
        request->value_count = component->nodes;
    }
    return component->nodes == request->value_count ||
           api_refuse(
               field->parent, "wrong_length",
               "Expected as many values in each component, but \"%s\" has %zu and \"%s\" has %zu.",
               request->values_key, request->value_count, field->key, component->nodes);
}

bool api_read_gpd(const api_field *root, api_request *request) {
    api_field gpd = api_member(root, "gpd");
    if (!find_layout(&gpd, request))
        return false;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const char *name = skew_component_name(request->layout, c);
        const char *bar = request->xf ? api_antiquark_name(request->layout, c) : NULL;
        api_field field = api_member(&gpd, name), antiquark = api_member(&gpd, bar);
        if (field.value && !(read_component(&field, c, request) &&
                             check_agreement(&field, &request->gpd[c], request)))
            return false;
        if (antiquark.value && !(read_antiquark(&antiquark, &request->antiquarks[c], request) &&
                                 check_agreement(&antiquark, &request->antiquarks[c], request)))
            return false;
    }
    return true;
}

bool api_check_gpd(const api_field *root, const api_request *request) {
    size_t nodes = request->own_nodes ? request->own_node_count : request->given.count;
    if (request->values_key && request->value_count != nodes) {
        api_field gpd = api_member(root, "gpd"), field = api_member(&gpd, request->values_key);
        return api_refuse(&field, "wrong_length",
                          "Expected %zu values, one for each node of the grid, but got %zu. "
                          "/v1/grid lists the nodes.",
                          nodes, request->value_count);
    }
    double low = api_request_t(request, 0), high = low;
    for (size_t i = 1; i < request->t_count; i++) {
        low = fmin(low, request->t[i]);
        high = fmax(high, request->t[i]);
    }
    return api_check_models(root, request, request->grid, low, high);
}
