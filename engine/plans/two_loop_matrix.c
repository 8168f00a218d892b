#include "engine/plans/two_loop_matrix.h"

size_t sk_two_loop_matrix_size(const skew_plan *plan) {
    size_t size = 0;
    for (int role = 0; role < SK_BLOCKS; role++)
        size += sk_matrix_size(&plan->two_loop[1][role]);
    return size;
}

sk_flavor_matrix sk_two_loop_matrix(const skew_plan *plan, int nf, sk_matrix blocks[SK_BLOCKS],
                                    double *memory) {
    for (int role = 0; role < SK_BLOCKS; role++) {
        const sk_matrix *slope = &plan->two_loop[1][role];
        blocks[role] = plan->two_loop[0][role];
        if (!slope->entries)
            continue;
        blocks[role].entries = memory;
        sk_matrix_add(&blocks[role], &plan->two_loop[0][role], nf, slope);
        memory += sk_matrix_size(slope);
    }
    if (plan->grid->layout == SKEW_SINGLET && blocks[SK_SHARED].entries) {
        sk_matrix_add(&blocks[SK_QQ], &blocks[SK_QQ], nf, &blocks[SK_SHARED]);
        blocks[SK_SHARED] = (sk_matrix){0};
    }
    return (sk_flavor_matrix){blocks, nf, nf, 0};
}
