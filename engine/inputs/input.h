/* One call's way into a GPD: the parts of each member. It lasts as long as the context's arena, and
 * every failure fills the context's refusal. */
#ifndef SK_INPUTS_INPUT_H
#define SK_INPUTS_INPUT_H

#include "engine/inputs/gpd.h"

typedef struct {
    const skew_gpd *gpd;
    size_t members;
    sk_source_reader reader;
    size_t most_parts;
    size_t distinct; /* 1 if the outlines of all members are the same but for factors, else
                        `members` */
    /* Those last asked for, valid until the next are. The source's come first. */
    sk_part *parts;
    size_t count, source_count;
} sk_input;

/* It is never moved afterwards. */
skew_status sk_input_open(sk_input *input, const skew_gpd *gpd, size_t members,
                          const skew_evolution *evolution, const sk_input_context *context);

/* Fill `parts` at this scale: the GPD's own, unless it has none. An outline reads no file, and its
 * PDF parts have no knots. Loading a member of a set takes milliseconds. */
skew_status sk_input_outline(sk_input *input, size_t member, double q2);
skew_status sk_input_load(sk_input *input, size_t member, double q2);

/* Of loading every member once. */
sk_demand sk_input_demand(const sk_input *input, double q2);

/* For the engine's refusal of the loaded part at `index`, at this t, which is that field's. */
skew_status sk_input_refuse(const sk_input *input, size_t member, size_t index, skew_status status,
                            double t, const char *t_field);

/* After the members have been loaded. */
void sk_input_warn(const sk_input *input, sk_source_use use, sk_warnings *warnings);

#endif
