/* The settings of the calls. One table names them, gives their ranges and defaults, and says which
 * cache keys and answers they belong in. */
#ifndef SK_CALLS_SETTINGS_H
#define SK_CALLS_SETTINGS_H

#include "engine/form_factors/process.h"
#include "engine/support/refusal.h"

#include <stdint.h>

typedef enum {
    SK_SET_ORDER,
    SK_SET_FLAVORS,
    SK_SET_ALPHA_S,
    SK_SET_COUPLING_Q2,
    SK_SET_LOOPS,
    SK_SET_QUARK_MASSES,
    SK_SET_METHOD,
    SK_SET_STEPS,
    SK_SET_PROCESS,
    SK_SET_DIGITS,
    SK_SET_SCALE_RATIO,
    SK_SET_RENORMALIZATION_RATIO,
    SK_SET_EVOLVE,
    SK_SET_MESON,
    SK_SET_DECAY_CONSTANT,
    SK_SET_MESON_GEGENBAUER,
    SK_SET_MESON_Q2,
    SK_SET_SCHEME,
    SK_SET_ELASTIC,
    SK_SET_TARGET_AXIS,
    SK_SET_JACOBIAN,
    SK_SET_RETURN_CFFS,
    SK_SET_THREADS,
    SK_SET_ESTIMATE_ERROR,
    SK_SETTINGS
} sk_setting;

typedef enum {
    SK_EVOLVE_CALL = 1,
    SK_FORM_FACTOR_CALL = 2,
    SK_OBSERVABLE_CALL = 4,
    SK_MOMENT_CALL = 8
} sk_call_kind;

typedef enum { SK_CHOICE, SK_WHOLE_NUMBER, SK_NUMBER, SK_FLAG, SK_LIST } sk_setting_kind;

/* The first thing that a setting changes, and so the first whose key has it. A row that does not
 * say is in every key. */
typedef enum { SK_CHANGES_KERNELS, SK_CHANGES_PLAN, SK_CHANGES_RESULT } sk_stage;

typedef enum { SK_NOT_REPEATED, SK_REPEATED, SK_REPEATED_IF_GIVEN } sk_repetition;

enum { SK_LONGEST_LIST = 3 };

typedef struct {
    double number; /* the index of a choice, 1 for a flag that is set, or the length of a list */
    double list[SK_LONGEST_LIST];
} sk_setting_value;

typedef struct {
    const char *group,
        *name; /* a group is an object in a request; a word in its place is its "name" */
    sk_setting_kind kind;
    unsigned calls;
    sk_setting_value initial;
    double low, high;         /* of a number, or of a list's length */
    const char *expected;     /* NULL where the rest says it */
    const char *const *words; /* that stand for 0, 1, ..., and then NULL */
    sk_stage stage;
    sk_repetition repetition; /* in an answer */
} sk_setting_rules;

const sk_setting_rules *sk_rules_of(sk_setting setting);
/* What it must be, for a refusal. */
sk_field_path sk_setting_expected(sk_setting setting);

typedef struct {
    sk_setting_value of[SK_SETTINGS];
    uint64_t given; /* a bit for each */
} sk_settings;

void sk_settings_start(sk_settings *settings);
/* False, with no change, if the value is out of its range. */
bool sk_settings_set(sk_settings *settings, sk_setting setting, sk_setting_value value);

static inline double sk_number(const sk_settings *settings, sk_setting setting) {
    return settings->of[setting].number;
}

/* Also for choices and flags. */
static inline int sk_whole(const sk_settings *settings, sk_setting setting) {
    return (int)settings->of[setting].number;
}

static inline bool sk_is_given(const sk_settings *settings, sk_setting setting) {
    return settings->given >> setting & 1;
}

/* Whether they go together in that call. */
skew_status sk_settings_check(const sk_settings *settings, sk_call_kind call, sk_refusal *refusal);

enum { SK_SETTINGS_KEY_SIZE = SK_SETTINGS * (1 + SK_LONGEST_LIST) };

/* Writes the numbers of all that the call takes and that change this stage or an earlier one, and
 * returns how many those are. */
size_t sk_settings_key(const sk_settings *settings, sk_call_kind call, sk_stage stage,
                       double key[SK_SETTINGS_KEY_SIZE]);

skew_evolution sk_settings_evolution(const sk_settings *settings, double q2_from);
/* From the group "meson". */
skew_status sk_settings_meson(const sk_settings *settings, sk_meson_amplitude *meson,
                              sk_refusal *refusal);

/* By skew_spin and by skew_layout, and then NULL. */
extern const char *const SK_SPIN_NAMES[], *const SK_LAYOUT_NAMES[];

#endif
