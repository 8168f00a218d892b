#ifndef API_WARNINGS_H
#define API_WARNINGS_H

#include "api/formats/buffer.h"
#include "engine/support/warning_list.h"

/* As a JSON array. */
void api_warnings_write(api_buffer *json, const sk_warnings *list);

#endif
