#include "engine/form_factors/process.h"

#define PROCESSES(X)                                                                               \
    X("dvcs", SK_DVCS_PROCESS)                                                                     \
    X("tcs", SK_TCS_PROCESS) X("ddvcs", SK_DOUBLE_DVCS_PROCESS) X("meson", SK_MESON_PROCESS)

#define DECLARE(name, row) extern const sk_process row;
#define NAME(name, row) name,
#define ADDRESS(name, row) &(row),

PROCESSES(DECLARE)
const char *const SK_PROCESS_NAMES[] = {PROCESSES(NAME) NULL};

const sk_process *sk_process_find(int process) {
    static const sk_process *const ROWS[] = {PROCESSES(ADDRESS)};
    return ROWS[process];
}

const sk_process *sk_meson_process(void) {
    for (int process = 0; SK_PROCESS_NAMES[process]; process++)
        if (sk_process_find(process)->takes_meson)
            return sk_process_find(process);
    return NULL;
}

sk_reaction sk_reaction_of(const skew_compton *compton) {
    if (!compton || (unsigned)compton->process > SKEW_DOUBLE_DVCS)
        return (sk_reaction){0};
    return (sk_reaction){sk_process_find(compton->process),
                         compton->layout,
                         compton->spin,
                         compton->order,
                         compton->digits,
                         compton->scale_ratio,
                         compton->scale_ratio,
                         true,
                         compton->evolution,
                         .threads = 1};
}
