#include "engine/observables/names.h"

#include <stddef.h>

static const struct {
    const char *name;
    sk_observable observable;
} WHOLE_NAMES[] = {{"a_c", {SK_ASYMMETRY, false, SK_TARGET_U, SK_INTERFERENCE}},
                   {"dsigma_dt", {SK_DSIGMA_DT, false, SK_TARGET_U, SK_DVCS}},
                   {"sigma_total", {SK_SIGMA_TOTAL, false, SK_TARGET_U, SK_DVCS}},
                   {"dsigma_l_dt", {SK_DSIGMA_L_DT, false, SK_TARGET_U, SK_DVCS}}};

/* Each in the order of its enum, or of its bits. */
static const char *const KINDS[] = {"sigma_", "a_", NULL};
static const char *const BEAMS[] = {"u", "l", NULL};
static const char *const TARGETS[] = {"u", "l", "t", NULL};
static const char *const PARTS[SK_ALL_PARTS + 1] = {[SK_BH] = "_bh",
                                                    [SK_INTERFERENCE] = "_i",
                                                    [SK_DVCS] = "_dvcs",
                                                    [SK_BH | SK_DVCS] = "_bh+dvcs",
                                                    [SK_ALL_PARTS] = ""};

/* The text after a lower-case word, or NULL if it starts otherwise. */
static const char *after(const char *text, const char *word) {
    for (; *word; text++, word++)
        if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *word)
            return NULL;
    return text;
}

static bool is(const char *text, const char *word) {
    const char *rest = after(text, word);
    return rest && !*rest;
}

/* Passes over one of the words and gives its index, or -1. */
static int take(const char **text, const char *const *words) {
    for (int i = 0; words[i]; i++) {
        const char *rest = after(*text, words[i]);
        if (rest) {
            *text = rest;
            return i;
        }
    }
    return -1;
}

bool sk_observable_parse(const char *name, sk_observable *observable) {
    for (size_t i = 0; i < sizeof WHOLE_NAMES / sizeof *WHOLE_NAMES; i++) {
        if (is(name, WHOLE_NAMES[i].name)) {
            *observable = WHOLE_NAMES[i].observable;
            return true;
        }
    }
    int kind = take(&name, KINDS), beam = take(&name, BEAMS), target = take(&name, TARGETS);
    if (kind < 0 || beam < 0 || target < 0)
        return false;
    for (int parts = SK_BH; parts <= SK_ALL_PARTS; parts++) {
        if (PARTS[parts] && is(name, PARTS[parts])) {
            *observable = (sk_observable){(sk_observable_kind)kind, beam,
                                          (sk_target_polarization)target, parts};
            return kind == SK_CROSS_SECTION || beam || target || parts != SK_ALL_PARTS;
        }
    }
    return false;
}
