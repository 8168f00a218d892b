/* The engine's products against plain sums, for every shape of tile. */
#include "engine/numeric/matrix.h"
#include "tests/engine/all.h"

static const size_t SIZES[] = {5, 33, 114, 530};

/* Its lower rows start late, as those of K do. */
static sk_matrix random_matrix(uint64_t *seed, size_t size) {
    sk_matrix matrix;
    ck_assert(sk_matrix_create(&matrix, size, size));
    for (size_t j = 0; j < size; j++)
        for (size_t i = 0; i < size; i++)
            *sk_matrix_at(&matrix, i, j) = i < size / 3 || j + 7 > i ? draw(seed, -1, 1) : 0;
    sk_matrix_seal(&matrix);
    return matrix;
}

static double product_error(uint64_t *seed, const sk_matrix *matrix, size_t count, bool add) {
    size_t size = matrix->columns, stride = size + 3;
    double *in = new_doubles(count * stride), *out = new_doubles(count * matrix->rows), worst = 0;
    for (size_t i = 0; i < count * stride; i++)
        in[i] = draw(seed, -1, 1);
    for (size_t i = 0; i < count * matrix->rows; i++)
        out[i] = 3;
    sk_matrix_apply(matrix, -0.5, in, stride, add, out, count);
    for (size_t v = 0; v < count; v++) {
        for (size_t i = 0; i < matrix->rows; i++) {
            double sum = add ? 3 : 0;
            for (size_t j = 0; j < size; j++)
                sum -= 0.5 * *sk_matrix_at(matrix, i, j) * in[v * stride + j];
            worst += pow(out[v * matrix->rows + i] - sum, 2);
        }
    }
    free(in);
    free(out);
    return sqrt(worst / (double)(count * size));
}

START_TEST(equal_plain_sums) {
    uint64_t seed = (uint64_t)_i;
    sk_matrix matrix = random_matrix(&seed, SIZES[_i]), rounded;
    for (size_t count = 1; count <= 15; count += matrix.columns > 500 ? 7 : 1)
        ck_assert_at_most(product_error(&seed, &matrix, count, count % 3 == 0), 2e-14);
    ck_assert(sk_matrix_round(&matrix, &rounded));
    ck_assert_at_most(product_error(&seed, &rounded, 1, true), 2e-7);
    ck_assert_at_most(product_error(&seed, &rounded, 3, false), 2e-14);
    free(rounded.rounded);
    sk_matrix_destroy(&matrix);
}

void add_product_tests(TCase *tests) {
    tcase_add_loop_test(tests, equal_plain_sums, 0, COUNT(SIZES));
}
