/* sweep [MODELS [hard | steep]]: random models and points against the long way on the finest mesh.
 * It fails if a result lacks its digits while its estimate claims them. `hard` widens the models,
 * and `steep` takes them to the limits of a, c and a + regge_slope t. */
#include "tests/engine/form_factors/reference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS = 12, DIGITS = 5, LOWEST_DIGITS = 3, MODELS_PER_PLAN = 6 };

typedef struct {
    int points, warned, needless, silent;
    double worst_unwarned;
} tally;

static void harden(uint64_t *seed, input *gpd) {
    for (size_t i = 0; i < gpd->count; i++) {
        skew_part *own = &gpd->parts[i];
        bool odd = (own->component == SKEW_GLUON) == (gpd->compton.spin == SKEW_POLARIZED);
        bool mirrored =
            own->model.sea || own->component == SKEW_GLUON || gpd->compton.layout == SKEW_SINGLET;
        own->model.b =
            draw(seed, 0, 1) < 0.3 ? floor(draw(seed, 0, 5)) : 20 * pow(draw(seed, 0, 1), 3);
        double highest = odd && mirrored ? fmin(2, own->model.b + 1) : 1;
        own->model.term_count = 1;
        gpd->terms[i][0].a = highest - 0.02 - 5 * pow(draw(seed, 0, 1), 2);
        gpd->terms[i][0].c = 0.3 * pow(150, draw(seed, 0, 1));
    }
}

static void steepen(uint64_t *seed, input *gpd) {
    for (size_t i = 0; i < gpd->count; i++) {
        gpd->parts[i].model.term_count = 1;
        gpd->parts[i].regge_slope = pow(126, draw(seed, 0, 1));
        skew_term *term = gpd->terms[i];
        *term = (skew_term){1, draw(seed, -10, 0), 2 * pow(30, draw(seed, 0, 1))};
        term->norm = exp(lgamma(term->c + 2 - term->a) - lgamma(1 - term->a) - lgamma(term->c + 1));
    }
}

static void judge(const input *gpd, double xi, double q2, double error, double estimate,
                  tally *sum) {
    double allowed = pow(10, 1 - gpd->compton.digits);
    bool warned = estimate > allowed;
    sum->points++;
    sum->warned += warned;
    sum->needless += warned && error < allowed / 10;
    sum->silent += !warned && !(error <= allowed);
    sum->worst_unwarned = fmax(sum->worst_unwarned, warned ? 0 : error / allowed);
    if (warned || error <= allowed)
        return;
    const skew_compton *own = &gpd->compton;
    printf("digits %d, order %d, spin %d, layout %d, process %d, xi %.3g, q2 %.3g from %g: "
           "error %.1e, estimate %.1e\n",
           own->digits, own->order, own->spin, own->layout, own->process, xi, q2,
           own->evolution.q2_from, error, estimate);
    for (const skew_part *given = gpd->parts; given < gpd->parts + gpd->count; given++)
        printf("    component %d: b %.3g, a %.3g, c %.3g, regge_slope %.3g\n", given->component,
               given->model.b, given->model.terms->a, given->model.terms->c, given->regge_slope);
}

/* A third of the points are at the reference's xi, and the others are companions. */
static void try_model(uint64_t *seed, const reference exact[2], double xi, double lowest_xi,
                      input *gpd, skew_compton_kernels **kernels, tally *tallies) {
    double xis[POINTS], q2[POINTS], q2_out[POINTS], t[POINTS], errors[POINTS];
    double from = gpd->compton.evolution.q2_from, span = draw(seed, 0, 1) < 0.5 ? 4 : 300;
    gpd->compton.process = (skew_process)draw(seed, 0, 2.4);
    gpd->compton.scale_ratio = draw(seed, 0, 1) < 0.5 ? 1 : pow(2, draw(seed, -1, 1));
    gpd->compton.evolution.flavors *= draw(seed, 0, 1) < 0.5;
    for (int i = 0; i < POINTS; i++) {
        double sum = fmax(1, from / 3) * pow(span, draw(seed, 0, 1)) / gpd->compton.scale_ratio;
        xis[i] = i < POINTS / 3 ? xi : lowest_xi;
        q2_out[i] = gpd->compton.process == SKEW_DOUBLE_DVCS ? sum * draw(seed, 0, 1) : 0;
        q2[i] = sum - q2_out[i];
        t[i] = i % 2 ? 0 : draw(seed, -1.5, 0);
    }
    skew_points points = {POINTS, xis, q2, q2_out};
    double complex expected[POINTS], values[POINTS];
    double doubts[POINTS]; /* of the reference, whose slivers are wider than the engine's */
    for (int i = 0; i < POINTS / 3; i++) {
        expected[i] = reference_value(&exact[0], gpd, q2[i], q2_out[i], t[i]);
        doubts[i] = cabs(reference_value(&exact[1], gpd, q2[i], q2_out[i], t[i]) / expected[i] - 1);
    }
    for (int d = 0; d < DIGITS; d++) {
        gpd->compton.digits = LOWEST_DIGITS + d;
        if (!kernels[d])
            MUST(skew_compton_kernels_create(&gpd->compton, &points, &kernels[d]));
        form_factors_of(gpd, &points, t, kernels[d], values, errors);
        for (int i = 0; i < POINTS / 3; i++)
            judge(gpd, xi, q2[i] + q2_out[i], cabs(values[i] / expected[i] - 1) - doubts[i],
                  errors[i] / cabs(values[i]), &tallies[d]);
    }
}

static void try_plan(uint64_t *seed, const char *kind, tally *tallies) {
    double xi = 1 / (1 + exp(draw(seed, 0, 1) < 0.7 ? draw(seed, -2.5, 7) : draw(seed, -7, 18)));
    double lowest_xi = xi * pow(10, -3 * draw(seed, 0, 1));
    scenario first = {.spin = SKEW_TRANSVERSITY};
    while (first.spin == SKEW_TRANSVERSITY)
        first = random_scenario(seed, xi);
    first.order = draw(seed, 0, 1) < 0.75 ? SKEW_NLO : SKEW_LO;
    input gpd;
    input_from(&first, &gpd);
    reference exact[] = {reference_open(&gpd.compton, xi, 9), reference_open(&gpd.compton, xi, 7)};
    skew_compton_kernels *kernels[DIGITS] = {0};
    for (int model = 0; model < MODELS_PER_PLAN;) {
        scenario setup = random_scenario(seed, xi);
        if (setup.spin != first.spin || setup.layout != first.layout)
            continue;
        setup.order = first.order;
        input_from(&setup, &gpd);
        if (strcmp(kind, "steep") == 0)
            steepen(seed, &gpd);
        else if (*kind)
            harden(seed, &gpd);
        try_model(seed, exact, xi, lowest_xi, &gpd, kernels, tallies);
        model++;
    }
    for (int d = 0; d < DIGITS; d++)
        skew_compton_kernels_destroy(kernels[d]);
    reference_close(&exact[0]);
    reference_close(&exact[1]);
}

int main(int argc, char **argv) {
    long models = argc > 1 ? strtol(argv[1], NULL, 10) : 300;
    uint64_t seed = (uint64_t)models;
    tally tallies[DIGITS] = {{0}};
    for (long done = 0; done < models; done += MODELS_PER_PLAN)
        try_plan(&seed, argc > 2 ? argv[2] : "", tallies);
    int silent = 0;
    printf("digits  points  warned  needlessly  wrong in silence  worst unwarned / allowed\n");
    for (int d = 0; d < DIGITS; d++) {
        const tally *sum = &tallies[d];
        printf("%6d %7d %7d %11d %17d %25.2g\n", LOWEST_DIGITS + d, sum->points, sum->warned,
               sum->needless, sum->silent, sum->worst_unwarned);
        silent += sum->silent;
    }
    return silent > 0;
}
