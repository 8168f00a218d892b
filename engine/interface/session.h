/* What the public functions share. One that computes runs between sk_begin and sk_end. */
#ifndef SK_INTERFACE_SESSION_H
#define SK_INTERFACE_SESSION_H

#include "engine/calls/session.h"
#include "engine/skew/session.h"

/* Forgets the last computation. False for a NULL session. */
bool sk_begin(skew_session *session);
/* Names a result for skew_session_get. Both last as long as the session's arena does. */
skew_status sk_offer(skew_session *session, const char *name, const double *values, size_t count);
/* Words the error or lists the warnings, and returns the status. */
skew_status sk_end(skew_session *session, skew_status status);

/* For a function that computes nothing: words the session's refusal, and returns the status. */
skew_status sk_report(skew_session *session, skew_status status);
/* These fill the refusal. The first is for a NULL or a count of 0. */
skew_status sk_refuse_absent(skew_session *session, const char *field);
/* Finds `word` among `words`, which end with NULL. */
skew_status sk_choose(skew_session *session, const char *field, const char *word,
                      const char *const *words, int *index);

/* Keeps the session's store until the arena is freed. False without memory. */
bool sk_keep_store(skew_session *session, sk_arena *arena);

#endif
