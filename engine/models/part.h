/* What a part is at one xi and t, whoever samples or folds it. */
#ifndef SK_PART_H
#define SK_PART_H

#include "engine/qcd/one_loop.h"

enum { SK_TAIL_TERMS = 3 };

/* 0, or the sign in H = H+(x) + mirror H+(-x). The spin is a known one. */
int sk_part_mirror(const skew_part *part, skew_layout layout, skew_spin spin);
/* The functions below take parts that have passed this. */
skew_status sk_part_check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                          double t);

/* One term with d = 1, at x >= 0. At -x it has the sign (-1)^n, or for the gluon the other. */
double sk_gegenbauer_at(int n, sk_parton parton, double xi, sk_point point);
/* The pion pole is the Gegenbauer term n = 0 with this coefficient. */
double sk_pion_pole(const skew_part *part, double xi, double t);

/* A PDF part's f at t = 0: F / beta for quarks and F for the gluon, with 0 < beta <= 1. */
void sk_pdf_forward(const skew_part *part, skew_spin spin, const double *beta, size_t count,
                    double *f);
/* Whether f continues below the first knot as LHAPDF's does, rather than by a square root. */
bool sk_pdf_is_continued(const skew_part *part, skew_spin spin);
/* There f is the sum of norm (beta / x[0])^-a. Returns the number of terms. */
size_t sk_pdf_tail(const skew_part *part, skew_spin spin, skew_term terms[SK_TAIL_TERMS]);

#endif
