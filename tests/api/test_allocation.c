/* Each allocation of a request fails in turn. */
#include "tests/api/heap.h"
#include "tests/api/requests.h"
#include "tests/suite.h"

#include <stdlib.h>
#include <string.h>

#define BATCH "{'offset':0,'shape':[600,11]}"

static const recipe REQUESTS[] = {
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'grid':{'digits':3},'estimate_error':true}"},
    {API_EVOLVE, .text = "{'xi':0,'q2_from':1,'q2_to':[40,2,1]," FLAVORS ",'flavors':'variable',"
                         "'grid':{'digits':3,'x_min':0.01},'output_x':[0.1],'encoding':'base64'}"},
    {API_EVOLVE, .text = "{'xi':1,'q2_from':4,'q2_to':2,'spin':'transversity'," FLAVORS
                         ",'grid':{'x':<21 1 -1>}}"},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':<21 0 1>},'method':'simpson'}",
     .utf16 = true},
    {API_EVOLVE, .text = "{'xi':0.5,'q2_from':4,'q2_to':9," SINGLET ",'grid':{'x':<11 0 1>}}"},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'quark':[@<11 0 1>],'gluon':<11 1 0>}}",
     .repeated = "<11 1 2>,", .times = 50},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':{'shape':[9],'base64':'@'}}}",
     .repeated = "AAAA", .times = 24},
    {API_EVOLVE, .text = "{" SCALES GK16 ",'order':'nlo','t':[0,-1],'grid':{'n':3},'gpd':{'u':{'"
                         "values':<13 0 1>,'model':[{'gegenbauer':[[1,1]]}]}}}"},
    {API_EVOLVE,
     .text = "{" SCALES TOY(
         "'band'") ",'grid':{'digits':3},'convention':'xf','output_x':[0.1],'encoding':'binary'}"},
    {API_EVOLVE, .text =
                     "{" SCALES "'convention':'xf','grid':{'x':<9 0 1>},'t':-1,'gpd':{'ubar':<9 0 "
                     "1>,'gluon':{'model':[[" SLOPED "[[1,0,3]]}],[" SLOPED "[[2,0,3]]}]]}}}"},
    {API_FORM_FACTORS,
     .text = "{" POINTS "'gpd':{'non_singlet':{'model':[" SLOPED "[[[1,0,3]],[[2,0,4]]]}]}}}"},
    {API_FORM_FACTORS, .text = "{" POINTS TOY("'all'") "}"},
    {API_FORM_FACTORS, .text = "{" POINTS "'layout':'singlet','encoding':'binary'}"},
    {API_OBSERVABLES, .text = "{" MEASURED NUCLEON ",'return_cffs':true}"},
    {API_OBSERVABLES, .text = "{" MEASURED "'cffs':{'H':{'re':1,'im':[[1,2,3]]}},'jacobian':true}"},
    {API_MOMENTS, .text = "{'q2_from':4,'q2_to':[2,9],'t':[0,-1],'gpds':{'H':{" TOY("'all'") "}}}"},
    {API_EVOLVE,
     .text = "{" SCALES SINGLET
             ",'grid':{'digits':3},'moments':[1,2],'ioffe_times':[3],'estimate_error':true}"},
    {API_EVOLVE,
     .text = "{'xi':0,'q2_from':4,'q2_to':9," GK16 ",'grid':{'digits':3},'b_fm':[0,1]}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'singlet','grid':{'n':5},'moments':[2]}"},
    {API_SOURCES, .text = " "},
    /* Batches that build operators. */
    {API_EVOLVE, .raw = 6600,
     .text = "{'xi':0.5,'q2_from':4,'q2_to':40,'flavors':'variable','encoding':'binary',"
             "'gpd':{'quark':" BATCH ",'gluon':" MODEL "},'output_x':[0.2]}"},
    {API_EVOLVE, .raw = 6600,
     .text = "{" SCALES "'method':{'name':'simpson','steps':9},'encoding':'binary',"
             "'gpd':{'quark':" BATCH ",'gluon':" BATCH "}}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'singlet','grid':{'n':5},'output_x':[0.1]}"},
    {API_OPERATOR, .text = "{'xi':0.1,'q2_from':1,'q2_to':[40,2],'flavors':'variable',"
                           "'layout':'flavors','grid':{'n':3},'encoding':'binary'}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'non_singlet','grid':{'n':3},'convention':'xf'}"},
    {API_GRID, .text = "{'xi':0.1,'layout':'flavors'}"},
    {API_GRID, .text = "{'xi':0.1,'layout':'singlet','grid':{'x':<3001 0 1>}}"},
    {API_TABLE,
     .text = "A title\nx;quark;gluon;note\n0;0;1;1\n0,2;1;1;1\n0,4;1;1;1\n0,6;1;1;1\n"
             "0,8;1;1;1\n1;0;0;1\n",
     .utf16 = true},
    {API_TABLE, .text = GEPARD "1\n", .option = {"kind", "kinematics"}},
    {API_TABLE, .text = GEPARD "1\n0\n", MEASUREMENTS},
    {API_TABLE, .text = DATABASE("[5],"), MEASUREMENTS},
    {API_TABLE, .text = "set,Q2,phi\na,4,1\n", MEASUREMENTS},
    {API_TABLE, .text = "x quark gluon\n0 0 1\n0.5 one 1\n", .refusal = 422},
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'output_x':[2]}", .refusal = 422},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':[@0]}}", .repeated = "1e308,-1e308,",
     .times = 4, .refusal = 422},
    {API_EVOLVE, .text = "{'@':[1,", .repeated = "long", .times = 9000, .refusal = 400},
};
enum { REQUEST_COUNT = sizeof REQUESTS / sizeof *REQUESTS, CACHE_BYTES = 64 << 20 };

static void check_unwatched(bool (*judge)(const api_answer *, const api_answer *), api_answer got,
                            const api_answer *want, const char *fault) {
    heap.watching = false;
    ck_assert_msg(judge(&got, want), "allocation %ld: %s: %.*s", heap.fail_at, fault,
                  got.size < 300 ? (int)got.size : 300, got.body);
    heap.watching = true;
    free(got.allocation);
}

static bool same_or_out_of_memory(const api_answer *got, const api_answer *want) {
    return got->status == 503 ? strcmp(got->code, "out_of_memory") == 0 : same_answer(got, want);
}

/* False once the request makes fewer allocations than `fail_at`. */
static bool survives(const recipe *request, const api_buffer *body, const api_answer *want,
                     long fail_at, bool stay_full) {
    heap = (heap_state){.watching = true, .fail_at = fail_at, .stay_full = stay_full};
    api_service *service = try_service(CACHE_BYTES);
    if (service)
        check_unwatched(
            same_or_out_of_memory,
            api_serve_with(service, request->route, query_of(request), body->data, body->size),
            want, "a wrong answer");
    bool failed = heap.calls >= fail_at;
    if (service && failed && !stay_full)
        check_unwatched(
            same_answer,
            api_serve_with(service, request->route, query_of(request), body->data, body->size),
            want, "the next answer is wrong");
    api_service_destroy(service);
    heap.watching = false;
    ck_assert_msg(heap.bytes == 0, "allocation %ld: %ld bytes leak", fail_at, heap.bytes);
    return failed;
}

START_TEST(a_failed_allocation_gives_an_error_and_leaves_nothing_behind) {
    const recipe *request = &REQUESTS[_i / 2];
    api_service *service = create_service(CACHE_BYTES);
    api_answer want = serve(service, request);
    ck_assert(request->raw == 0 || api_service_cache_stats(service).entries > 1);
    api_service_destroy(service);
    api_buffer body = body_of(request);
    long fail_at = 1;
    while (survives(request, &body, &want, fail_at, _i % 2))
        fail_at++;
    ck_assert_int_gt(fail_at, 3);
    api_buffer_free(&body);
    free(want.allocation);
}
END_TEST

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("allocation");
    tcase_add_unchecked_fixture(tests, write_toy_set, remove_toy_set);
    tcase_add_loop_test(tests, a_failed_allocation_gives_an_error_and_leaves_nothing_behind, 0,
                        2 * REQUEST_COUNT);
    suite_add_tcase(suite, tests);
}
