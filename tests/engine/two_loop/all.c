#include "tests/engine/two_loop/all.h"

matrices *new_matrices(const sk_mesh *mesh, skew_spin spin) {
    size_t count = (size_t)mesh->node_count;
    matrices *k1 = calloc(1, sizeof *k1 + count * sizeof(sk_point));
    ck_assert_ptr_nonnull(k1);
    k1->mesh = *mesh;
    sk_mesh_place_nodes(&k1->mesh, (sk_point *)(k1 + 1));
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        ck_assert(sk_matrix_create(&k1->constant[role], count, count));
        if (role != SK_SHARED && role != SK_QG)
            ck_assert(sk_matrix_create(&k1->per_flavor[role], count, count));
    }
    ck_assert(sk_two_loop_discretise(&k1->mesh, spin, k1->constant, k1->per_flavor, NULL));
    return k1;
}

matrices *graded_matrices(double xi, int digits, skew_spin spin) {
    sk_mesh mesh;
    sk_mesh_lay_out(&mesh, xi, xi > 0 ? 0 : 1e-14, sk_recipe_for(digits));
    return new_matrices(&mesh, spin);
}

void free_matrices(matrices *k1) {
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        sk_matrix_destroy(&k1->constant[role]);
        sk_matrix_destroy(&k1->per_flavor[role]);
    }
    free(k1);
}

void add_product(const matrices *k1, sk_block_role role, int nf, const double *in, double *out) {
    size_t count = (size_t)k1->mesh.node_count;
    const sk_matrix *per_flavor = &k1->per_flavor[role];
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < count; i++) {
            double constant = *sk_matrix_at(&k1->constant[role], i, j);
            out[i] += in[j] * (per_flavor->entries ? constant + nf * *sk_matrix_at(per_flavor, i, j)
                                                   : nf * constant);
        }
    }
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("two loops");
    add_two_loop_kernel_tests(tests);
    add_two_loop_moment_tests(tests);
    add_two_loop_matrix_tests(tests);
    add_two_loop_digits_tests(tests);
    suite_add_tcase(suite, tests);
}
