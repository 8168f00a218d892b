/* The fields "grid" and "output_x". */
#ifndef API_READ_GRID_H
#define API_READ_GRID_H

#include "api/read/evolution.h"

bool api_read_grid(const api_field *root, api_evolution *evolution);
bool api_read_output_x(const api_field *root, api_evolution *evolution);

#endif
