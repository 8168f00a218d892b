/* The folders that hold PDF sets. Only plain files inside them are opened: a link is followed if it
 * leads into one of the folders, and is otherwise taken for missing. */
#ifndef API_CATALOGUE_H
#define API_CATALOGUE_H

#include "api/formats/problem.h"

#include <stdint.h>

typedef struct api_catalogue api_catalogue;

/* `path` is folders between colons; NULL stands for LHAPDF_DATA_PATH, or else LHAPATH. They are
 * looked into at each request, so sets may come and go. NULL without memory. */
api_catalogue *api_catalogue_create(const char *path);
void api_catalogue_destroy(api_catalogue *catalogue);
size_t api_catalogue_folders(const api_catalogue *catalogue);

enum { API_SET_NAME_MAX = 128, API_FILE_NAME_MAX = API_SET_NAME_MAX + 32 };

/* One visible entry of a folder, and so never a path. */
bool api_is_set_name(const char *name);

/* Tells a file, and each version of it, from any other. It has no padding, to serve in a key. */
typedef struct {
    uint64_t device, inode, size, changed;
} api_file_stamp;

typedef enum {
    API_FILE_FOUND,
    API_FILE_MISSING,
    API_FILE_OUTSIDE,
    API_FILE_NOT_PLAIN
} api_file_state;

/* Looks for SET/FILE in each folder in turn. */
api_file_state api_catalogue_find(const api_catalogue *catalogue, const char *set, const char *file,
                                  api_file_stamp *stamp);
/* The stamp.size bytes of the file that was found, for free(); NULL after filling the problem. */
char *api_catalogue_read(const api_catalogue *catalogue, const char *set, const char *file,
                         api_file_stamp stamp, api_problem *problem);

/* Calls `visit` with each entry of each folder that could be a set's name, until it says false. */
bool api_catalogue_visit(const api_catalogue *catalogue,
                         bool (*visit)(const char *name, void *context), void *context);

#endif
