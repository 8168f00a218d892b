/* The one model of cost: code counts its units of work, and this table alone knows their times, on
 * one core of a current server. The benchmark holds each route's estimate to a factor of 3. */
#ifndef SK_WORK_H
#define SK_WORK_H

typedef enum {
    SK_WORK_PRODUCT,  /* a multiply-add within a product of matrices */
    SK_WORK_VALUE,    /* a number that a plain loop reads, combines and writes */
    SK_WORK_FUNCTION, /* an exponential or a logarithm, with the arithmetic around it */
    SK_WORK_BYTE      /* of text that is read or printed */
} sk_work_unit;

static inline double sk_work_seconds(sk_work_unit unit, double count) {
    static const double SECONDS[] = {[SK_WORK_PRODUCT] = 2.5e-11,
                                     [SK_WORK_VALUE] = 1e-9,
                                     [SK_WORK_FUNCTION] = 1e-8,
                                     [SK_WORK_BYTE] = 4e-9};
    return SECONDS[unit] * count;
}

/* What a call will take. As doubles, which one far over the limits cannot overflow. */
typedef struct {
    double seconds, bytes;
    /* The part of `seconds` that the cache spares. It decides how a call is scheduled, but never
     * whether it is served. */
    double cached_seconds;
} sk_demand;

#endif
