#include "engine/models/spline.h"

size_t sk_spline_find(const double *knots, size_t count, double place) {
    size_t low = 0, high = count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(knots[middle] <= place ? &low : &high) = middle;
    }
    return low;
}

sk_interval sk_spline_interval(const double *knots, size_t count, bool linear, size_t index) {
    const double *at = knots + index;
    double width = log(at[1] / at[0]);
    return (sk_interval){.index = index,
                         .log_start = log(at[0]),
                         .per_width = 1 / width,
                         .left = linear || index == 0 ? 0 : width / (2 * log(at[0] / at[-1])),
                         .right =
                             linear || index + 2 == count ? 0 : width / (2 * log(at[2] / at[1]))};
}
