#include "engine/grids/log_grid.h"

/* ln r, kept away from 0: any rate so small gives the uniform grid to the last bit. */
static double rate_for(double xi) {
    double rate = xi < 0.5 ? log1p((1 - 2 * xi) / xi) : -log1p((2 * xi - 1) / (1 - xi));
    return rate == 0 ? 0x1p-100 : rate;
}

void sk_log_nodes(double xi, int n, sk_point *nodes) {
    double rate = rate_for(xi), span = expm1(2 * rate), r = (1 - xi) / xi;
    for (int i = 0; i <= 2 * n; i++) {
        nodes[i].x = expm1(rate * i / n) / span;
        nodes[i].gap = r * expm1(rate * (i - n) / n) / span;
        nodes[i].rest = -r * r * expm1(rate * (i - 2 * n) / n) / span;
    }
    nodes[0] = sk_point_at(xi, 0);
    nodes[n] = sk_point_at(xi, xi);
    nodes[n + n] = sk_point_at(xi, 1);
}

sk_log_map sk_log_map_for(double xi) {
    double rate = rate_for(xi);
    return (sk_log_map){rate, expm1(2 * fabs(rate))};
}

double sk_log_position(const sk_log_map *map, sk_point point) {
    return map->rate > 0 ? log1p(point.x * map->span) / map->rate
                         : 2 + log1p(point.rest * map->span) / map->rate;
}

double sk_log_jacobian(double xi, double t) {
    double rate = rate_for(xi);
    return rate * exp(rate * t) / expm1(2 * rate);
}
