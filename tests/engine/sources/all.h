#ifndef TESTS_ENGINE_SOURCES_ALL_H
#define TESTS_ENGINE_SOURCES_ALL_H

#include "tests/engine/all.h"
#include "tests/engine/sources/direct.h"

enum { PROBES = 19 };

/* In the flavors layout, with nodes at xi, just beside it, and far from it. */
skew_grid *probe_grid(double xi);

void add_powers_tests(TCase *tests);
void add_gk16_tests(TCase *tests);
void add_gegenbauer_tests(TCase *tests);
void add_pdf_tests(TCase *tests);
void add_lhapdf_tests(TCase *tests);
void add_band_tests(TCase *tests);

#endif
