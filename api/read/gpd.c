#include "api/read/gpd.h"

#include "api/read/model.h"
#include "api/read/source.h"

#define GPD_KEYS "non_singlet", "quark", "gluon", "d", "u", "s", "c", "b", "t"
#define ANTIQUARK_MODEL                                                                            \
    "Give a model to the quark: \"kind\": \"sea\" is a quark and an antiquark alike. For an "      \
    "antiquark alone, as in a pion, add the same terms as \"valence\" with -N."

const char *api_antiquark_name(skew_layout layout, skew_component component) {
    static const char *const NAMES[SKEW_COMPONENTS] = {NULL,   "dbar", "ubar", "sbar",
                                                       "cbar", "bbar", "tbar"};
    if (layout == SKEW_NON_SINGLET && component == SKEW_QUARK)
        return "non_singlet_bar";
    return layout == SKEW_FLAVORS ? NAMES[component] : NULL;
}

static size_t has(const api_field *object, const char *key) {
    return json_object_get(object->value, key) != NULL;
}

static bool read_component(const api_field *field, skew_component which, api_request *request,
                           api_gpd *input) {
    static const char *const ANY[] = {"model", "values", "base64", "shape", "offset", NULL};
    static const char *const SUM[] = {"model", "values", NULL};
    api_values *component = &input->values[which];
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
           (!model.value || api_read_models(&model, which, request, &input->gpd));
}

/* What the keys of "gpd" say. */
typedef struct {
    size_t non_singlet, quark, gluon, flavors;
} key_counts;

static bool count_keys(const api_field *gpd, const api_gpd *input, key_counts *counts) {
    static const char *const KEYS[] = {GPD_KEYS, NULL};
    static const char *const XF_KEYS[] = {
        GPD_KEYS, "dbar", "ubar", "sbar", "cbar", "bbar", "tbar", "non_singlet_bar", NULL};
    for (size_t i = sizeof KEYS / sizeof *KEYS - 1; XF_KEYS[i] && !input->xf; i++) {
        api_field antiquark = api_member(gpd, XF_KEYS[i]);
        if (antiquark.value)
            return api_refuse(
                &antiquark, "unknown_field",
                "Antiquarks have keys only with \"convention\": \"xf\", as x times their "
                "distribution. Otherwise they are their flavor's x < 0. " ANTIQUARK_MODEL);
    }
    if (!api_read_object(gpd, input->xf ? XF_KEYS : KEYS))
        return false;
    *counts = (key_counts){has(gpd, "non_singlet") + has(gpd, "non_singlet_bar"), has(gpd, "quark"),
                           has(gpd, "gluon"), 0};
    counts->flavors =
        json_object_size(gpd->value) - counts->non_singlet - counts->quark - counts->gluon;
    return true;
}

static bool find_layout(const api_field *gpd, api_gpd *input) {
    key_counts counts = {0};
    if (!gpd->value && !input->gpd.source)
        return api_expected(gpd,
                            "the GPDs at \"q2_from\" as values or models, or else a \"source\"");
    if (gpd->value && !count_keys(gpd, input, &counts))
        return false;
    size_t keys = json_object_size(gpd->value);
    input->gpd.layout = counts.non_singlet ? SKEW_NON_SINGLET
                        : counts.quark     ? SKEW_SINGLET
                                           : SKEW_FLAVORS;
    if (input->gpd.source)
        return input->gpd.layout == SKEW_FLAVORS ||
               api_refuse(gpd, "bad_layout",
                          "A source is in the flavors layout, so what is added to it has "
                          "the keys \"gluon\", \"d\", \"u\", \"s\", \"c\", \"b\" or \"t\".");
    /* Values of a lone gluon could be meant for [0, 1] or for [-1, 1]. */
    api_field gluon = api_member(gpd, "gluon");
    if (keys == 1 && has(&gluon, "model") && !has(&gluon, "values"))
        return true;
    if (counts.non_singlet ? keys > counts.non_singlet : counts.quark == (counts.flavors > 0))
        return api_refuse(gpd, "bad_layout",
                          "Expected one of three layouts: \"non_singlet\" alone; \"quark\" and "
                          "\"gluon\"; or any of \"gluon\", \"d\", \"u\", \"s\", \"c\", \"b\", "
                          "\"t\". Got %s.",
                          keys == 0 ? "no key"
                          : keys == 1
                              ? "values of \"gluon\" alone: add zeros for \"quark\" or for \"u\""
                              : "a mixture");
    return !counts.quark || counts.gluon ||
           api_expected(&gluon, "it beside \"quark\", as zeros if there is none, or evolve a "
                                "\"non_singlet\" alone");
}

static bool read_antiquark(const api_field *field, api_values *component, api_request *request) {
    api_field model = api_member(field, "model");
    if (model.value)
        return api_refuse(&model, "bad_value", "An antiquark takes values only. " ANTIQUARK_MODEL);
    return api_read_values(field, component, request);
}

/* All components have as many values as the first. */
static bool check_agreement(const api_field *field, const api_values *component, api_gpd *input) {
    if (!component->values)
        return true;
    if (!input->values_key) {
        input->values_key = field->key;
        input->value_count = component->nodes;
    }
    return component->nodes == input->value_count ||
           api_refuse(
               field->parent, "wrong_length",
               "Expected as many values in each component, but \"%s\" has %zu and \"%s\" has %zu.",
               input->values_key, input->value_count, field->key, component->nodes);
}

static bool read_source(const api_field *object, int role, api_request *request, skew_gpd *gpd) {
    api_field source = api_member(object, "source"), spin = api_member(object, "spin");
    if (!source.value)
        return true;
    if (!api_read_source(&source, role, gpd->field, request, &gpd->source))
        return false;
    skew_spin own = gpd->source->kind->spin ? gpd->source->kind->spin(gpd->source) : gpd->spin;
    if (spin.value && gpd->spin != own)
        return api_refuse(&spin, "bad_value",
                          "The source's %s is %s, not %s. Leave \"spin\" out, or choose another "
                          "\"gpd\" in \"source\".",
                          skew_gk16_name((skew_gk16_gpd)gpd->source->gpd), SK_SPIN_NAMES[own],
                          SK_SPIN_NAMES[gpd->spin]);
    gpd->spin = own;
    return true;
}

bool api_read_gpd(const api_field *object, int role, api_request *request, api_gpd *input) {
    api_field gpd = api_member(object, "gpd");
    if (!read_source(object, role, request, &input->gpd) || !find_layout(&gpd, input))
        return false;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const char *name = skew_component_name(input->gpd.layout, c);
        const char *bar = input->xf ? api_antiquark_name(input->gpd.layout, c) : NULL;
        api_field field = api_member(&gpd, name), antiquark = api_member(&gpd, bar);
        if (field.value && !(read_component(&field, c, request, input) &&
                             check_agreement(&field, &input->values[c], input)))
            return false;
        if (antiquark.value && !(read_antiquark(&antiquark, &input->antiquarks[c], request) &&
                                 check_agreement(&antiquark, &input->antiquarks[c], input)))
            return false;
    }
    return true;
}

bool api_refuse_values(const api_field *object, const api_gpd *input) {
    api_field gpd = api_member(object, "gpd"), values = api_member(&gpd, input->values_key);
    return !input->values_key ||
           api_refuse(&values, "bad_value",
                      "Values hold at one xi, but the points have their own. Give a "
                      "{\"model\": ...}, or ask for rows with \"layout\" and sample on their x.");
}
