#include "config.h"

#include "engine/skew/low_level.h"

typedef struct {
    const char *name, *message;
} label;

const char *skew_version(void) {
    return PACKAGE_VERSION;
}

static label status_label(skew_status status) {
#define STATUS_CASE(id, name, message)                                                             \
    case SKEW_##id:                                                                                \
        return (label){name, message};
    switch (status) { SKEW_STATUS_TABLE(STATUS_CASE) }
    return (label){"unknown", "Unknown status"};
}

static label warning_label(unsigned warning) {
#define WARNING_CASE(id, bit, name, message)                                                       \
    case SKEW_WARNING_##id:                                                                        \
        return (label){name, message};
    switch (warning) { SKEW_WARNING_TABLE(WARNING_CASE) }
    return (label){NULL, NULL};
}

const char *skew_status_name(skew_status status) {
    return status_label(status).name;
}

const char *skew_status_message(skew_status status) {
    return status_label(status).message;
}

const char *skew_warning_name(unsigned warning) {
    return warning_label(warning).name;
}

const char *skew_warning_message(unsigned warning) {
    return warning_label(warning).message;
}
