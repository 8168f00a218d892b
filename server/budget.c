#include "server/budget.h"

bool budget_claim(memory_budget *budget, size_t *held, size_t wanted, bool large) {
    size_t ceiling = large ? budget->large_ceiling : budget->capacity;
    size_t used = atomic_load(&budget->used);
    do {
        if (wanted > *held && (wanted > ceiling || used - *held > ceiling - wanted))
            return false;
    } while (!atomic_compare_exchange_weak(&budget->used, &used, used - *held + wanted));
    *held = wanted;
    return true;
}

void budget_settle(memory_budget *budget, size_t *held, size_t actual) {
    atomic_fetch_add(&budget->used, actual - *held); /* wraps around to subtract */
    *held = actual;
}
