/* Newton's form for any functions: the first k nodes fix the first k functions, so each further
 * node adds one term, and that term tells how far the interpolation before it errs. */
#ifndef SK_NEWTON_H
#define SK_NEWTON_H

typedef enum {
    SK_POLYNOMIAL,
    SK_CUSP_AT_END, /* s >= 0 is the distance from xi */
    SK_CUSP_INSIDE, /* s is the signed distance from xi */
    SK_FALL         /* s >= 0 is the distance from |x| = 1 */
} sk_basis;

enum { SK_NEWTON_MAX = 8 };

typedef struct {
    sk_basis basis;
    int count;
    double nodes[SK_NEWTON_MAX];
    /* L and U of the functions' values at the nodes, with the inverse of U's diagonal. */
    double lu[SK_NEWTON_MAX][SK_NEWTON_MAX];
} sk_newton;

/* `newton` is zeroed or was prepared before; the same nodes again cost nothing. Nodes that do not
 * fix the functions give weights that are not finite, from that node on. */
void sk_newton_prepare(sk_newton *newton, sk_basis basis, const double *nodes, int count);
/* The weights of the first `count` nodes in the sum of the terms from `first` to count - 1. */
void sk_newton_weights(const sk_newton *newton, double s, int first, int count, double *weights);

#endif
