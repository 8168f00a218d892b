/* The fields that every route which evolves has in common. */
#ifndef API_READ_SETTINGS_H
#define API_READ_SETTINGS_H

#include "api/read/request.h"

#define API_SETTINGS_KEYS                                                                          \
    "q2_from", "order", "spin", "flavors", "coupling", "encoding", "estimate_error"

/* By value, and then NULL. */
extern const char *const api_spin_names[], *const api_order_names[];

/* Those of API_SETTINGS_KEYS. */
bool api_read_settings(const api_field *root, api_request *request);
bool api_read_layout(const api_field *root, api_request *request);

#endif
