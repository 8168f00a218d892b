/* A row at one xi. It keeps the z mesh's nodes, stretched, until x = 1 comes near. From there it
 * has Gauss nodes of its own, on panels in ln((x - xi) / (1 - x)), where a GPD's end is smooth. */
#ifndef SK_ROW_AT_XI_H
#define SK_ROW_AT_XI_H

#include "engine/form_factors/flavor_channels.h"
#include "engine/form_factors/z_mesh.h"

enum { SK_MOST_POINT_NODES = SK_MOST_Z_NODES + 256 };

typedef struct {
    const sk_z_mesh *z_mesh;
    bool fine;
    sk_lane_rule rule;
    sk_lagrange_basis end_basis;
    /* Set by sk_row_at_xi_fill. */
    double xi;
    int count;
    sk_point nodes[SK_MOST_POINT_NODES];
    double rows[SK_MOST_ROWS][2][SK_MOST_POINT_NODES];
} sk_row_at_xi;

void sk_row_at_xi_prepare(sk_row_at_xi *at_xi, const sk_z_mesh *z_mesh, bool fine);
/* Unless it is fine. */
int sk_row_at_xi_count(const sk_z_mesh *z_mesh, double xi);
/* From the z mesh's rows[count][re, im][stride], which have these names. */
void sk_row_at_xi_fill(sk_row_at_xi *at_xi, double xi, const double *rows, const sk_row_name *names,
                       int count);

#endif
