/* The folders that hold PDF sets. Nothing outside them is opened. */
#ifndef API_CATALOGUE_H
#define API_CATALOGUE_H

#include "api/formats/problem.h"

typedef struct api_catalogue api_catalogue;

/* `path` is folders between colons; NULL stands for LHAPDF_DATA_PATH, or else LHAPATH. They are
 * looked into at each request, so sets may come and go. NULL without memory. */
api_catalogue *api_catalogue_create(const char *path);
void api_catalogue_destroy(api_catalogue *catalogue);

#endif
