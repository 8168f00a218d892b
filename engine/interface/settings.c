/* The table of settings, by name. */
#include "engine/interface/session.h"
#include "engine/support/spelling.h"

#include <string.h>

/* A group's "name" goes by the group's. */
static sk_field_path name_of(sk_setting setting) {
    const sk_setting_rules *rules = sk_rules_of(setting);
    return rules->group && strcmp(rules->name, "name") != 0
               ? sk_field_at("%s.%s", rules->group, rules->name)
               : sk_field_at("%s", rules->group ? rules->group : rules->name);
}

/* SK_SETTINGS after filling the refusal. */
static sk_setting find(skew_session *session, const char *name) {
    sk_field_path texts[SK_SETTINGS];
    const char *names[SK_SETTINGS + 1] = {0};
    name = name ? name : "";
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++) {
        texts[setting] = name_of(setting);
        if (strcmp(name, names[setting] = texts[setting].text) == 0)
            return setting;
    }
    const char *nearest = sk_nearest_spelling(name, names);
    sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name, "There is no such setting. %s",
              nearest ? sk_field_at("Did you mean \"%s\"?", nearest).text
                      : "Names are those of the service, such as \"order\" or \"coupling.loops\".");
    return SK_SETTINGS;
}

static skew_status store(skew_session *session, sk_setting setting, bool fits,
                         sk_setting_value value) {
    if (fits && sk_settings_set(&session->settings, setting, value))
        return sk_report(session, SKEW_OK);
    return sk_report(session,
                     sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name_of(setting).text,
                               "Expected %s.", sk_setting_expected(setting).text));
}

/* NULL after wording the error. */
static const sk_setting_rules *rules_for(skew_session *session, const char *name,
                                         sk_setting *setting) {
    if (session && (*setting = find(session, name)) != SK_SETTINGS)
        return sk_rules_of(*setting);
    if (session)
        sk_report(session, SKEW_ERROR_ARGUMENT);
    return NULL;
}

skew_status skew_session_set_number(skew_session *session, const char *name, double value) {
    sk_setting setting;
    const sk_setting_rules *rules = rules_for(session, name, &setting);
    if (!rules)
        return SKEW_ERROR_ARGUMENT;
    return store(session, setting,
                 rules->kind != SK_CHOICE && rules->kind != SK_LIST && isfinite(value) &&
                     value >= rules->low,
                 (sk_setting_value){.number = value});
}

skew_status skew_session_set_text(skew_session *session, const char *name, const char *value) {
    sk_setting setting;
    const sk_setting_rules *rules = rules_for(session, name, &setting);
    if (!rules)
        return SKEW_ERROR_ARGUMENT;
    int index = 0;
    bool known = rules->words && sk_choose(session, name, value, rules->words, &index) == SKEW_OK;
    return store(session, setting, known, (sk_setting_value){.number = index});
}

skew_status skew_session_set_list(skew_session *session, const char *name, size_t count,
                                  const double *values) {
    sk_setting setting;
    const sk_setting_rules *rules = rules_for(session, name, &setting);
    if (!rules)
        return SKEW_ERROR_ARGUMENT;
    sk_setting_value value = {.number = (double)count};
    bool fits = rules->kind == SK_LIST && count <= SK_LONGEST_LIST && (values || count == 0);
    for (size_t i = 0; fits && i < count; i++)
        value.list[i] = values[i];
    return store(session, setting, fits, value);
}

void skew_session_reset(skew_session *session) {
    if (session)
        sk_settings_start(&session->settings);
}
