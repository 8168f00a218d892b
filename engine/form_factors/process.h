/* A process, and the settings with which its form factors are wanted. */
#ifndef SK_FORM_FACTORS_PROCESS_H
#define SK_FORM_FACTORS_PROCESS_H

#include "engine/grids/mesh.h"
#include "engine/qcd/compton/coefficients.h"
#include "engine/qcd/mesons/mesons.h"

enum { SK_NO_TERM = -1, SK_MOST_FUNCTIONALS = 9 };

/* A complex number that is linear in the GPDs at mu^2. With s = alpha_s / (2 pi), each flavor gives
 * its weight times (quark[0] + s quark[1])[H], and the sum of the active flavors' weights
 * multiplies (gluon[0] + s gluon[1])[H_G] + s singlet[the sum of the active H]. Those are the
 * process's terms. */
typedef struct {
    double weights[SKEW_COMPONENTS];
    int quark[2], gluon[2], singlet;
    /* Otherwise it is one row that the light flavors share, and that never meets the gluon. */
    bool mixes;
    bool lone; /* it takes the quarks' parts of the other parity than the singlet's */
} sk_functional;

/* A form factor is the sum over the functionals k and the components c of
 * flavors[k][c] exp(gamma[k] (tau - tau0)) times what c gives to k, times the process's `norm`. */
typedef struct {
    double flavors[SK_MOST_FUNCTIONALS][SKEW_COMPONENTS];
    double gamma[SK_MOST_FUNCTIONALS];
    double tau0; /* from the coupling's own scale, as tau is */
} sk_combination;

/* What a process's terms depend on, beside x / xi. */
typedef struct {
    skew_spin spin;
    skew_order order;
    sk_photons photons;
    double renormalization_log; /* ln(Q^2 / mu_R^2) */
    int nf;
} sk_hard_scales;

typedef struct sk_reaction sk_reaction;

typedef struct {
    bool timelike;      /* q2 is the outgoing photon's */
    bool second_photon; /* there is a q2_out, so that the terms differ from point to point */
    bool takes_meson;
    bool depends_on_nf;
    int term_count;
    /* Complex rows on the mesh, one after another, that act on the plain values at the nodes. */
    void (*fill_terms)(const sk_mesh *mesh, const sk_hard_scales *scales, size_t stride,
                       double *terms);
    int (*list_functionals)(skew_spin spin, skew_order order,
                            sk_functional list[SK_MOST_FUNCTIONALS]);
    skew_status (*combine)(const sk_reaction *reaction, sk_combination *combination);
    /* From alpha_s(mu_R^2) and Q^2; NULL for 1. */
    double (*norm)(double alpha_s, double q2);
    /* Where perturbation theory is known to fail it, and why; or NULL. */
    bool (*is_unstable)(double xi, double q2);
    const char *instability;
} sk_process;

/* Those of skew_process come first. By value, and then NULL. */
extern const char *const SK_PROCESS_NAMES[];
const sk_process *sk_process_find(int process);
/* The one that takes a meson. */
const sk_process *sk_meson_process(void);

/* The part of a form factor that is wanted. The last is what its terms gain from nf - 1 to nf. */
typedef enum { SK_WHOLE, SK_GLUON_TERM, SK_INACTIVE_FLAVORS, SK_STEP_IN_NF } sk_share;

struct sk_reaction {
    const sk_process *process;
    skew_layout layout;
    skew_spin spin;
    skew_order order;
    int digits;
    double scale_ratio, renormalization_ratio;
    bool evolve; /* otherwise the GPDs are given at each point's mu^2 */
    skew_evolution evolution;
    sk_share share;
    bool fine; /* narrow panels in x and beta, for steep models */
    /* These change no row. */
    sk_meson_amplitude meson;
    int threads;
};

/* Its process is NULL if `compton` is, or names none. */
sk_reaction sk_reaction_of(const skew_compton *compton);

#endif
