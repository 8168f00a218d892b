/* A PDF set's files, each read once and kept in the cache until it changes or is crowded out. */
#ifndef SK_PDF_SETS_SET_H
#define SK_PDF_SETS_SET_H

#include "engine/inputs/pdf_sets/catalogue.h"
#include "engine/inputs/pdf_sets/info.h"
#include "engine/support/cache.h"
#include "engine/support/text.h"

enum { SK_INFO_BYTES = 1 << 20, SK_MEMBER_BYTES = 64 << 20 };

typedef struct {
    const sk_catalogue *catalogue;
    sk_cache *cache;
    char name[SK_SET_NAME_MAX + 1];
    sk_file_stamp stamp, defaults; /* of its .info, and of lhapdf.conf or else zero */
    sk_set_info info;
} sk_set;

/* Names its .info in `file`, and looks for it. */
sk_file_state sk_set_find(const sk_catalogue *catalogue, const char *name,
                          char file[SK_FILE_NAME_MAX], sk_file_stamp *stamp);
/* Reads its .info. There is nothing to close. */
skew_status sk_set_open(sk_set *set, const char *name, const sk_catalogue *catalogue,
                        sk_cache *cache, sk_refusal *refusal);

/* Says why a file that is not SK_FILE_MISSING cannot be used, if it cannot. */
skew_status sk_set_check_file(const char *file, sk_file_state state, sk_file_stamp stamp,
                              size_t limit, sk_refusal *refusal);
/* As sk_text_decode, with a refusal that names the file. */
skew_status sk_set_decode(const char *bytes, size_t size, const char *file, sk_text *text,
                          sk_refusal *refusal);

#endif
