/* Which mesh serves a grid. */
#ifndef SK_MESH_CHOICE_H
#define SK_MESH_CHOICE_H

#include "engine/grids/grid.h"

/* The panels of the spectral plan for a grid. */
void sk_mesh_choose(const skew_grid *grid, bool finer, sk_mesh *mesh);

#endif
