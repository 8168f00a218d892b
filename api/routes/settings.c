#include "api/routes/settings.h"

void api_write_settings(api_writer *writer, const sk_settings *settings, sk_call_kind call) {
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++) {
        const sk_setting_rules *rules = sk_rules_of(setting);
        if (!(rules->calls & call) || rules->repetition == SK_NOT_REPEATED ||
            (rules->repetition == SK_REPEATED_IF_GIVEN && !sk_is_given(settings, setting)))
            continue;
        const char *name = rules->group ? rules->group : rules->name;
        double number = sk_number(settings, setting);
        if (rules->kind == SK_FLAG) {
            api_write_key(writer, name);
            api_buffer_text(&writer->json, number != 0 ? "true" : "false");
        } else if (rules->kind == SK_CHOICE || (rules->words && number < rules->low)) {
            api_write_text(writer, name, rules->words[(int)number]);
        } else {
            api_write_number(writer, name, number);
        }
    }
}

void api_write_members(api_writer *writer, const api_batch *batch) {
    if (batch->source_members == 0 || batch->band == API_BAND_ALONE)
        return;
    api_write_key(writer, "members");
    for (size_t entry = 0; entry < batch->members; entry++) {
        size_t member = entry % batch->source_members;
        api_buffer_text(&writer->json, entry == 0 ? "[" : ",");
        api_buffer_whole(&writer->json,
                         batch->member_numbers ? batch->member_numbers[member] : member);
    }
    api_buffer_text(&writer->json, "]");
}
