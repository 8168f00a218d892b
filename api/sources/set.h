/* A PDF set's files, each read once and kept in the cache until it changes or is crowded out. */
#ifndef API_SET_H
#define API_SET_H

#include "api/formats/text.h"
#include "api/sources/catalogue.h"
#include "api/sources/info.h"
#include "engine/support/cache.h"

enum { API_INFO_BYTES = 1 << 20, API_MEMBER_BYTES = 64 << 20 };

typedef struct {
    const api_catalogue *catalogue;
    sk_cache *cache;
    char name[API_SET_NAME_MAX + 1];
    api_file_stamp stamp;
    api_set_info info;
} api_set;

/* Names its .info in `file`, and looks for it. */
api_file_state api_set_find(const api_catalogue *catalogue, const char *name,
                            char file[API_FILE_NAME_MAX], api_file_stamp *stamp);
/* Reads its .info. There is nothing to close. */
bool api_set_open(api_set *set, const char *name, const api_catalogue *catalogue, sk_cache *cache,
                  api_problem *problem);

/* Says why a file that is not API_FILE_MISSING cannot be used, if it cannot. */
bool api_set_check_file(const char *file, api_file_state state, api_file_stamp stamp, size_t limit,
                        api_problem *problem);
/* As api_text_decode, with a problem that names the file. */
bool api_set_decode(const char *bytes, size_t size, const char *file, api_text *text,
                    api_problem *problem);

#endif
