#include "engine/calls/evolve/call.h"

size_t sk_list_components(skew_layout layout, const bool given[SKEW_COMPONENTS],
                          const skew_evolution *evolution, double q2,
                          skew_component components[SKEW_COMPONENTS]) {
    int active = skew_evolution_flavors(evolution, q2);
    size_t count = 0;
    for (int i = 1; i <= SKEW_COMPONENTS; i++) {
        skew_component c = (skew_component)(i % SKEW_COMPONENTS);
        if (skew_component_name(layout, c) && ((int)c <= active || given[c]))
            components[count++] = c;
    }
    return count;
}
