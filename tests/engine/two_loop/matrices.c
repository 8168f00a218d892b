/* What moments cannot see: the shape of the matrices, and their rows at and beside x = xi. */
#include "tests/engine/two_loop/all.h"

static double entry(const sk_matrix *matrix, int row, int column) {
    return *sk_matrix_at(matrix, (size_t)row, (size_t)column);
}

START_TEST(rows_above_xi_read_nothing_below_their_panel) {
    static const double SKEWNESSES[] = {0, 1e-3, 0.6};
    matrices *k1 = graded_matrices(SKEWNESSES[_i], 3, SKEW_UNPOLARIZED);
    const sk_mesh *mesh = &k1->mesh;
    int last = mesh->node_count - 1, stray = 0;
    for (const sk_matrix *block = k1->constant; block < k1->constant + SK_BLOCKS; block++) {
        for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count;
             panel++)
            for (int row = panel->first; row <= last && !panel->erbl; row++)
                for (int column = 0; column < panel->first; column++)
                    stray += entry(block, row, column) != 0;
        for (int column = 0; column <= last; column++)
            stray += entry(block, last, column) != 0;
        ck_assert(entry(block, 1, last - 1) != 0);
    }
    ck_assert_int_eq(stray, 0);
    free_matrices(k1);
}

START_TEST(a_matrix_is_the_same_without_the_others) {
    matrices *all = graded_matrices(0.2, 3, SKEW_POLARIZED);
    int count = all->mesh.node_count, different = 0;
    sk_matrix constant[SK_BLOCKS] = {{0}}, per_flavor[SK_BLOCKS] = {{0}};
    bool flavored = all->per_flavor[_i].entries && _i % 2;
    sk_matrix *alone = flavored ? &per_flavor[_i] : &constant[_i];
    ck_assert(sk_matrix_create(alone, (size_t)count, (size_t)count));
    ck_assert(sk_two_loop_discretise(&all->mesh, SKEW_POLARIZED, constant, per_flavor, NULL));
    for (int row = 0; row < count; row++)
        for (int column = 0; column < count; column++)
            different += entry(alone, row, column) !=
                         entry(flavored ? &all->per_flavor[_i] : &all->constant[_i], row, column);
    ck_assert_int_eq(different, 0);
    sk_matrix_destroy(alone);
    free_matrices(all);
}

/* K1 H is continuous at xi, where the two sides have different formulas and the row between them
 * is a limit. The nodes beside xi lie within 1e-13 xi of it. */
START_TEST(the_row_at_xi_joins_both_sides) {
    static const double SKEWNESSES[] = {1e-14, 1e-7, 0.1, 0.7};
    skew_spin spin = (skew_spin)(_i % 3);
    double xi = SKEWNESSES[_i / 3];
    matrices *k1 = graded_matrices(xi, 9, spin);
    const sk_mesh *mesh = &k1->mesh;
    int at_xi = 0;
    while (mesh->nodes[at_xi].gap < 0)
        at_xi++;
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        if (spin == SKEW_TRANSVERSITY && role != SK_LONE && role != SK_QQ && role != SK_GG)
            continue;
        bool from_gluon = role == SK_QG || role == SK_GG, to_gluon = role == SK_GQ || role == SK_GG;
        bool odd = (spin != SKEW_POLARIZED) != (from_gluon || role == SK_LONE);
        double *in = new_doubles((size_t)mesh->node_count);
        double *out = new_doubles((size_t)mesh->node_count);
        for (int i = 0; i < mesh->node_count; i++) {
            double x = mesh->nodes[i].x, z = x / xi;
            in[i] =
                (odd ? z : 1) * pow(1 - x * x, 2) / pow(1 + z * z / 9, 2) / (from_gluon ? 1 : xi);
        }
        add_product(k1, role, 4, in, out);
        double scale = to_gluon ? 1 : xi;
        ck_assert_double_eq_tol(scale * out[at_xi - 1], scale * out[at_xi], 3e-9);
        ck_assert_double_eq_tol(scale * out[at_xi + 1], scale * out[at_xi], 3e-9);
        ck_assert_double_gt(fabs(scale * out[at_xi]), 1e-3);
        free(in);
        free(out);
    }
    free_matrices(k1);
}

void add_two_loop_matrix_tests(TCase *tests) {
    tcase_add_loop_test(tests, rows_above_xi_read_nothing_below_their_panel, 0, 3);
    tcase_add_loop_test(tests, a_matrix_is_the_same_without_the_others, 0, SK_BLOCKS);
    tcase_add_loop_test(tests, the_row_at_xi_joins_both_sides, 0, 12);
}
