/* Settings of the process as a whole, which no library should make for itself. */
#ifndef SERVER_PROCESS_H
#define SERVER_PROCESS_H

#include "server/settings.h"

/* Makes BLAS compute on the thread that calls it. Call before anything uses it. */
void process_confine_blas(void);

/* Sets up streams, signals, the allocator and the limit on open files. Lowers `config->connections`
 * if that limit cannot be raised far enough. */
void process_prepare_to_serve(server_config *config);

/* Whether there is room for the threads of the workers, of small requests and of the log. libuv
 * aborts if it finds none. */
bool process_can_start_threads(size_t workers);

#endif
