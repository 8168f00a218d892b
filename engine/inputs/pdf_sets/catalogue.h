/* The folders that hold PDF sets. Only plain files inside them are opened: a link is followed if it
 * leads into one of the folders, and is otherwise taken for missing. */
#ifndef SK_PDF_SETS_CATALOGUE_H
#define SK_PDF_SETS_CATALOGUE_H

#include "engine/support/refusal.h"

#include <stddef.h>
#include <stdint.h>

typedef struct sk_catalogue sk_catalogue;

/* `path` is folders between colons; NULL stands for LHAPDF_DATA_PATH, or else LHAPATH, and then,
 * unless that ends in two colons, for share/LHAPDF in the usual prefixes. They are looked into at
 * each request, so sets may come and go. NULL without memory. */
sk_catalogue *sk_catalogue_create(const char *path);
void sk_catalogue_destroy(sk_catalogue *catalogue);
size_t sk_catalogue_folders(const sk_catalogue *catalogue);

enum { SK_SET_NAME_MAX = 128, SK_FILE_NAME_MAX = SK_SET_NAME_MAX + 32 };

/* One visible entry of a folder, and so never a path. */
bool sk_is_set_name(const char *name);

/* Tells a file, and each version of it, from any other. It has no padding, to serve in a key. */
typedef struct {
    uint64_t device, inode, size, changed;
} sk_file_stamp;

typedef enum { SK_FILE_FOUND, SK_FILE_MISSING, SK_FILE_OUTSIDE, SK_FILE_NOT_PLAIN } sk_file_state;

/* Looks for SET/FILE in each folder in turn, or with `set` NULL for FILE. */
sk_file_state sk_catalogue_find(const sk_catalogue *catalogue, const char *set, const char *file,
                                sk_file_stamp *stamp);
/* The stamp.size bytes of the file that was found, for free(); NULL after filling the refusal. */
char *sk_catalogue_read(const sk_catalogue *catalogue, const char *set, const char *file,
                        sk_file_stamp stamp, sk_refusal *refusal);

/* Calls `visit` with each entry of each folder that could be a set's name, until it says false. */
bool sk_catalogue_visit(const sk_catalogue *catalogue,
                        bool (*visit)(const char *name, void *context), void *context);

#endif
