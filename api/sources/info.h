/* The keys of an LHAPDF set's .info, which a member's header may override. */
#ifndef API_INFO_H
#define API_INFO_H

#include "api/formats/problem.h"
#include "engine/skew/low_level.h"

enum { API_INFO_WORD = 32, API_INFO_TEXT = 512, API_HEAVY_QUARKS = 3 };

/* The QCD of the fit. A number that is absent is NaN, and a text is empty. */
typedef struct {
    char scheme[API_INFO_WORD];
    double order, flavors;
    double masses[API_HEAVY_QUARKS], thresholds[API_HEAVY_QUARKS];
    double alpha_s, z_mass, alpha_s_order;
    double reference_alpha_s, reference_q; /* in place of those at M_Z */
    double lambda;                         /* of an analytic coupling, for some number of flavors */
    double table_q, table_alpha_s; /* the entry of its table of alpha_s that is nearest to M_Z */
} api_set_qcd;

typedef struct {
    char description[API_INFO_TEXT], authors[API_INFO_TEXT], reference[API_INFO_TEXT];
    char error_type[API_INFO_TEXT];
    double members, confidence, x_min, x_max, q_min, q_max;
    api_set_qcd qcd;
    bool has_keys;
} api_set_info;

/* With every key absent. */
void api_set_info_clear(api_set_info *info);
/* Overrides the keys that the text has. `file` is for the problem. Refuses
 * formats and interpolations other than LHAPDF's usual ones. */
bool api_set_info_read(const char *text, size_t size, const char *file, api_set_info *info,
                       api_problem *problem);

/* Fills `problem` for a fault in a set's file. Returns false. */
bool api_fail_in_set(api_problem *problem, const char *file, size_t line, const char *reason);

#endif
