/* Request bodies from short recipes, and a comparison of answers. */
#ifndef TESTS_API_REQUESTS_H
#define TESTS_API_REQUESTS_H

#include "api/api.h"

#define SCALES "'xi':0.1,'q2_from':4,'q2_to':40,"
#define MODEL "{'model':[{'b':1,'terms':[[2,0.2,3]]}]}"
#define SINGLET "'gpd':{'quark':" MODEL ",'gluon':" MODEL "}"
#define SLOPED "{'b':1,'t_slope':1,'regge_slope':0.5,'terms':"
#define GK16 "'source':{'name':'gk16','gpd':'H'}"
#define POINTS "'points':{'xi':[0.01,0.2],'q2':[5,30],'t':-0.2},'q2_from':4,'digits':3,"
#define MEASURED                                                                                   \
    "'points':{'observable':['A_LU','sigma_UU','dsigma_L_dt'],'meson':'phi','beam_energy':10.6,'"  \
    "xb':0.3,"                                                                                     \
    "'q2':4,'t':[-0.4,-2.5,-0.4],'harmonic':-1,'value':0.1,'error':0.1,'set':['a',null,'a']},"
#define NUCLEON "'source':{'name':'gk16'},'q2_from':4,'digits':3"
/* The set "toy" has three members. */
#define TOY(members) "'source':{'name':'lhapdf','set':'toy','members':" members "}"
#define MEASUREMENTS .option = {"kind", "measurements"}
#define GEPARD                                                                                     \
    "process=ep2epgamma\nreference=r\ny1name=AC\ny1value=1\ny1error=column1\nx1name=Q2\nx1value="  \
    "4\nx2name=W\nx2value=9\n"
#define DATABASE(rows)                                                                             \
    "general_info: {conditions: {lepton_beam_type: e+, lepton_beam_energy: 9, hadron_beam_type: "  \
    "p}}\ndata: [data_set: {kinematics: {name: [Q2], unit: [GeV2], value: &a [" rows               \
    "[4]]}, observable: {name: [Ac], unit: [none], value: *a, stat_unc: *a}}]\n"
#define FLAVORS "'gpd':{'u':" MODEL ",'gluon':" MODEL "}"

/* In `text`, ' stands for ", <COUNT FIRST LAST> for a list of evenly spaced numbers, and @ for
 * `times` copies of `repeated`, in which $ counts them. */
typedef struct {
    api_route route;
    const char *text;
    const char *repeated;
    size_t times;
    size_t raw; /* if not 0, the body is binary and has that many values */
    bool utf16;
    int refusal;          /* the status, unless it is 200 */
    api_parameter option; /* of the query, if it has a name */
} recipe;

static inline api_query query_of(const recipe *request) {
    return (api_query){&request->option, request->option.name != NULL};
}

api_buffer body_of(const recipe *request);
api_answer serve(api_service *service, const recipe *request);
api_service *create_service(size_t cache_bytes);
/* The same, but NULL without memory. */
api_service *try_service(size_t cache_bytes);
/* Fixtures that write and remove the PDF set which those services find. */
void write_toy_set(void);
void remove_toy_set(void);

/* Up to rounding, which differs between the direct path and cached operators. */
bool same_answer(const api_answer *got, const api_answer *want);

#endif
