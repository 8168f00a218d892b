/* The keys of an LHAPDF set's .info, which a member's header may override. */
#ifndef SK_PDF_SETS_INFO_H
#define SK_PDF_SETS_INFO_H

#include "engine/skew/low_level.h"
#include "engine/support/refusal.h"

enum { SK_INFO_WORD = 32, SK_INFO_TEXT = 512, SK_HEAVY_QUARKS = 3, SK_COUPLING_KNOTS = 128 };

/* The QCD of the fit. A number that is absent is NaN, and a text is empty. */
typedef struct {
    char scheme[SK_INFO_WORD];
    double order, flavors;
    double masses[SK_HEAVY_QUARKS], thresholds[SK_HEAVY_QUARKS];
    double alpha_s, z_mass, alpha_s_order;
    double reference_alpha_s, reference_q; /* in place of those at M_Z */
    double lambda;                         /* of an analytic coupling, for some number of flavors */
    char alpha_s_type[SK_INFO_WORD];
    size_t knots; /* of its table of alpha_s, thinned out if it is long */
    double table_q[SK_COUPLING_KNOTS], table_alpha_s[SK_COUPLING_KNOTS];
    double particle; /* the PDG id of the hadron */
} sk_set_qcd;

typedef struct {
    char description[SK_INFO_TEXT], authors[SK_INFO_TEXT], reference[SK_INFO_TEXT];
    char error_type[SK_INFO_TEXT];
    double members, confidence, x_min, x_max, q_min, q_max;
    sk_set_qcd qcd;
    bool has_keys;
} sk_set_info;

/* With every key absent. */
void sk_set_info_clear(sk_set_info *info);
/* Overrides the keys that the text has. `file` is for the refusal. Refuses
 * fragmentation functions, and formats and interpolations other than LHAPDF's usual ones. */
skew_status sk_set_info_read(const char *text, size_t size, const char *file, sk_set_info *info,
                             sk_refusal *refusal);

/* For a fault in a set's file. */
skew_status sk_refuse_in_set(sk_refusal *refusal, const char *file, size_t line,
                             const char *reason);

#endif
