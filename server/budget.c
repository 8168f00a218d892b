#include "server/budget.h"

size_t budget_ceiling(const memory_budget *budget, bool large) {
    return budget->capacity - (large ? budget->capacity / 8 : 0);
}

bool budget_claim(memory_budget *budget, size_t *held, size_t wanted, bool large) {
    size_t ceiling = budget_ceiling(budget, large), used = atomic_load(&budget->used);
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
