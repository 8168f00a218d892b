#include "engine/support/refusal.h"

#include <stdarg.h>
#include <stdio.h>

skew_status sk_refuse(sk_refusal *refusal, skew_status status, const char *code, const char *field,
                      const char *format, ...) {
    *refusal = (sk_refusal){.status = status, .code = code ? code : skew_status_name(status)};
    snprintf(refusal->field, sizeof refusal->field, "%s", field);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(refusal->detail, sizeof refusal->detail, format, arguments);
    va_end(arguments);
    return status;
}

skew_status sk_refuse_status(sk_refusal *refusal, skew_status status, const char *field) {
    return status == SKEW_OK
               ? status
               : sk_refuse(refusal, status, NULL, field, "%s.", skew_status_message(status));
}

skew_status sk_refuse_number(sk_refusal *refusal, skew_status status, const char *field,
                             double came) {
    return sk_refuse(refusal, status, NULL, field, "Got %.15g. %s.", came,
                     skew_status_message(status));
}

sk_field_path sk_field_at(const char *format, ...) {
    sk_field_path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}
