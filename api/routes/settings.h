/* The settings and the batch, as an answer repeats them. */
#ifndef API_ROUTES_SETTINGS_H
#define API_ROUTES_SETTINGS_H

#include "api/routes/writer.h"

/* Those of that call which the table says are repeated. */
void api_write_settings(api_writer *writer, const sk_settings *settings, sk_call_kind call);
/* "members", if those of a PDF set make the batch: a printed number for each entry. */
void api_write_members(api_writer *writer, const api_batch *batch);

#endif
