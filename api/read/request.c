#include "api/read/request.h"

#include "api/formats/number.h"

#include <stdio.h>
#include <string.h>

void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size) {
    void *memory = sk_session_take(&request->session, count, size);
    if (!memory)
        api_fail_memory(field->problem);
    return memory;
}

bool api_join_batch(api_request *request, const api_field *field, size_t members) {
    if (request->batch.present && members != request->batch.members)
        return api_refuse(field, "wrong_length",
                          "Expected %zu members, like the rest of the batch, but got %zu.",
                          request->batch.members, members);
    request->batch.present = true;
    request->batch.members = members;
    return api_within_limit(field, members, "members", request->limits->batch, "--max-batch");
}

bool api_refuse_status(const api_field *field, skew_status status) {
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(field->problem);
    if (!json_is_number(field->value))
        return api_refuse(field, skew_status_name(status), "%s.", skew_status_message(status));
    char came[API_NUMBER_MAX + 1];
    *api_number_print(came, json_number_value(field->value)) = '\0';
    return api_refuse(field, skew_status_name(status), "Got %s. %s.", came,
                      skew_status_message(status));
}

void api_request_alias(api_request *request, api_alias alias) {
    if (request->alias_count < API_MOST_ALIASES)
        request->aliases[request->alias_count++] = alias;
}

bool api_request_succeeds(const api_request *request, skew_status status, api_problem *problem) {
    if (status == SKEW_OK)
        return true;
    const char *field = request->session.refusal.field;
    api_fail_refusal(problem, &request->session.refusal);
    for (const api_alias *alias = request->aliases; alias < request->aliases + request->alias_count;
         alias++) {
        size_t length = strlen(alias->engine);
        if (*problem->pointer && strncmp(field, alias->engine, length) == 0 &&
            (!field[length] || field[length] == '/'))
            snprintf(problem->pointer, sizeof problem->pointer, "%s%s", alias->own,
                     alias->lone ? "" : field + length);
    }
    return false;
}
