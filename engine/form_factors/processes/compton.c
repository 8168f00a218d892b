/* Compton scattering, with either photon or both virtual. */
#include "engine/form_factors/process.h"
#include "engine/plans/compton/rows.h"
#include "engine/qcd/charges.h"

static void fill_terms(const sk_mesh *mesh, const sk_hard_scales *scales, size_t stride,
                       double *terms) {
    sk_compton_rows(mesh, scales->spin, scales->photons, stride, terms);
}

static int list_functionals(skew_spin spin, skew_order order,
                            sk_functional list[SK_MOST_FUNCTIONALS]) {
    (void)spin, (void)order;
    *list = (sk_functional){.mixes = true,
                            .quark = {SK_F0, SK_FQ},
                            .gluon = {SK_NO_TERM, SK_FG},
                            .singlet = SK_NO_TERM};
    for (skew_component c = SKEW_DOWN; c < SKEW_COMPONENTS; c++)
        list->weights[c] = sk_squared_charge(c);
    return 1;
}

static skew_status combine(const sk_reaction *reaction, sk_combination *combination) {
    (void)reaction;
    *combination = (sk_combination){.flavors = {{1, 1, 1, 1, 1, 1, 1}}};
    return SKEW_OK;
}

#define COMPTON .term_count = SK_COMPTON_TERMS, fill_terms, list_functionals, combine

const sk_process SK_DVCS_PROCESS = {COMPTON};
const sk_process SK_TCS_PROCESS = {.timelike = true, COMPTON};
const sk_process SK_DOUBLE_DVCS_PROCESS = {.second_photon = true, COMPTON};
