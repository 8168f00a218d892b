#ifndef TESTS_TWO_LOOP_ALL_H
#define TESTS_TWO_LOOP_ALL_H

#include "engine/plans/two_loop/discretise.h"
#include "tests/engine/all.h"

#ifndef DATA_FOLDER
#define DATA_FOLDER "tests/engine/two_loop/"
#endif

/* Every block of K1 on a mesh. */
typedef struct {
    sk_mesh mesh;
    sk_matrix constant[SK_BLOCKS], per_flavor[SK_BLOCKS];
} matrices;

/* Takes a mesh that is laid out, and places its nodes. */
matrices *new_matrices(const sk_mesh *mesh, skew_spin spin);
matrices *graded_matrices(double xi, int digits, skew_spin spin);
void free_matrices(matrices *k1);
/* Adds the block for nf flavors times `in` to `out`. */
void add_product(const matrices *k1, sk_block_role role, int nf, const double *in, double *out);

void add_two_loop_kernel_tests(TCase *tests);
void add_two_loop_moment_tests(TCase *tests);
void add_two_loop_matrix_tests(TCase *tests);
void add_two_loop_digits_tests(TCase *tests);

#endif
