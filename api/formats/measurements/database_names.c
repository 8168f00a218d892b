#include "api/formats/measurements/database_names.h"

#include "engine/observables/names.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool take(table_span *rest, const char *word) {
    bool found = table_starts_with(rest->begin, rest->end, word);
    rest->begin += found ? strlen(word) : 0;
    return found;
}

/* Cos0Phi, Sin2Phi. */
static bool take_harmonic(table_span *rest, double *harmonic) {
    int sign = take(rest, "Cos") ? 1 : take(rest, "Sin") ? -1 : 0, n = 0, digits = 0;
    for (; digits < 2 && rest->begin < rest->end && isdigit((unsigned char)*rest->begin); digits++)
        n = 10 * n + (*rest->begin++ - '0');
    *harmonic = sign * n;
    return sign != 0 && digits > 0 && (sign > 0 || n > 0) && take(rest, "Phi");
}

bool database_read_observable(table_span text, database_observable *observable) {
    /* Longer ones first. */
    static const char *const stems[][2] = {{"CrossSectionUUVirtualPhotoProduction", "dsigma_dt"},
                                           {"CrossSectionUU", "sigma_UU"},
                                           {"CrossSectionDifferenceLU", "sigma_LU"},
                                           {"Ac", "A_C"},
                                           {"ALU", "A_LU"},
                                           {"AUL", "A_UL"},
                                           {"ALL", "A_LL"},
                                           {"AUT", "A_UT"},
                                           {"ALT", "A_LT"}};
    size_t i = 0, count = sizeof stems / sizeof *stems;
    while (i < count && !take(&text, stems[i][0]))
        i++;
    if (i == count)
        return false;
    snprintf(observable->name, sizeof observable->name, "%s%s", stems[i][1],
             take(&text, "Int")    ? "_I"
             : take(&text, "DVCS") ? "_BH+DVCS"
                                   : "");
    sk_observable parsed;
    bool sine = take(&text, "SinPhiMPhis"), spin = sine || take(&text, "CosPhiMPhis");
    if (!sk_observable_parse(observable->name, &parsed) || (spin && parsed.target != SK_TARGET_T))
        return false;
    /* Parity ties the factor of the spin to that of phi, which therefore decides. */
    observable->harmonic = spin ? 0 : NAN;
    if (text.begin == text.end)
        return !spin || sine != parsed.beam_polarized;
    return take_harmonic(&text, &observable->harmonic) && text.begin == text.end;
}
