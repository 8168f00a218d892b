/* The server's memory budget rests on api_prepare_bytes and api_job_bytes being upper bounds. */
#include "tests/api/heap.h"
#include "tests/api/requests.h"
#include "tests/suite.h"

#include <stdlib.h>

#define RAW(members, nodes) "{'offset':0,'shape':[" #members "," #nodes "]}"
#define HEAVY "'q2_from':1,'flavors':'variable','coupling':{'quark_masses':[1.3,4.3,6]},"

static const recipe REQUESTS[] = {
    {API_EVOLVE, .text = "{" SCALES SINGLET "}"},
    {API_EVOLVE, .text = "{'xi':1e-9,'q2_to':[40,0.9]," HEAVY FLAVORS ",'grid':{'digits':7},"
                         "'estimate_error':true}"},
    {API_EVOLVE, .text = "{'xi':0,'q2_to':<200 2 99>," HEAVY FLAVORS ",'grid':{'digits':3}}"},
    {API_EVOLVE, .text = "{" SCALES FLAVORS ",'output_x':<50000 -1 1>,'encoding':'binary'}"},
    {API_EVOLVE,
     .text = "{" SCALES SINGLET ",'grid':{'digits':7},'output_x':[@0],"
             "'estimate_error':true}",
     .repeated = "0,", .times = 30000},
    {API_EVOLVE, .text = "{" SCALES FLAVORS ",'grid':{'x':<8000 -1 1>},'output_x':[0.1]}"},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':[@0]},'estimate_error':true}",
     .repeated = "0,", .times = 8000},
    {API_EVOLVE, .text = "{" SCALES FLAVORS ",'grid':{'n':200},'method':'simpson'}"},
    {API_EVOLVE, .text = "{'xi':0.1,'q2_to':40," HEAVY SINGLET ",'grid':{'n':40},"
                         "'method':{'name':'simpson','steps':1000}}"},
    {API_EVOLVE,
     .text = "{" SCALES "'grid':{'n':2},'gpd':{'non_singlet':{'model':[@"
             "{'b':1,'terms':[[1,0,3]]}]}}}",
     .repeated = "{'b':1,'kind':'sea','terms':[[1,0,3]]},", .times = 999},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'quark':[@<5 0 1>],'gluon':" MODEL "}}",
     .repeated = "[0,1,2,1,0],", .times = 30000},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':[@<81 0 1>]},'encoding':'base64'}",
     .repeated = "<81 0.1 0.7>,", .times = 1000, .utf16 = true},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':{'shape':[3000,81],'base64':'@'}}}",
     .repeated = "AAAA", .times = 648000},
    {API_EVOLVE, .raw = 162000,
     .text = "{'xi':0.1,'q2_to':[3,40]," HEAVY
             "'gpd':{'u':" RAW(2000, 81) ",'gluon':" MODEL "},"
                                         "'encoding':'binary','output_x':[0.1]}"},
    {API_EVOLVE, .raw = 1620,
     .text = "{'xi':0.1,'q2_to':<9 3 40>," HEAVY
             "'gpd':{'u':" RAW(20, 81) ",'gluon':" RAW(20, 81) "},'estimate_error':true}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'singlet','grid':{'digits':5}}"},
    {API_OPERATOR, .text = "{'xi':0.1,'q2_to':[3,40]," HEAVY "'layout':'flavors','grid':{'n':10},"
                           "'encoding':'binary'}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'non_singlet','grid':{'n':200},'output_x':[0.1]}"},
    {API_GRID, .text = "{'xi':0.1,'layout':'flavors','grid':{'n':2000}}"},
    {API_GRID, .text = "{'xi':0.1,'layout':'flavors','grid':{'x':<8001 -1 1>}}"},
    {API_TABLE, .text = "x d u s c b t gluon\n@", .repeated = "$e-4 1e9 1e9 1e9 1 2 3 4\n",
     .times = 8000},
    {API_TABLE, .text = GEPARD "@", .repeated = "0.12345678\n", .times = 20000, MEASUREMENTS},
    {API_TABLE, .text = DATABASE("@"), .repeated = "[4.123456],", .times = 20000, MEASUREMENTS},
    {API_TABLE, .text = "general_info: [@]", .repeated = "a,", .times = 200000, .refusal = 422,
     MEASUREMENTS},
    {API_TABLE, .text = "Q2,nu,E,t,phi,value,stat,syst\n@", .repeated = "1,3,9,0,9,1,1,1\n",
     .times = 20000, MEASUREMENTS},
    {API_TABLE, .text = "x @\n", .repeated = "a ", .times = 100000, .refusal = 422},
    {API_TABLE, .text = "@x quark gluon\n0 0 1\n0.2 1 1\n0.5 1 1\n0.8 1 1\n1 0 0\n",
     .repeated = "#\n", .times = 100000, .utf16 = true},
    {API_EVOLVE, .text = "[@{}]", .repeated = "{},", .times = 3000, .refusal = 422},
    {API_EVOLVE, .text = "[@0]", .repeated = "{'':0},", .times = 300000, .refusal = 413},
    {API_EVOLVE, .text = "[@0]", .repeated = "[[0]],", .times = 300, .refusal = 422},
    {API_EVOLVE, .text = "[@0]", .repeated = "0,", .times = 1100000, .refusal = 422},
    {API_EVOLVE, .text = "'@'", .repeated = "a", .times = 2100000, .utf16 = true, .refusal = 422},
    {API_EVOLVE, .text = "@", .repeated = "[", .times = 3000, .refusal = 400},
    {API_EVOLVE, .text = "@", .repeated = "{'':", .times = 3000, .refusal = 400},
    {API_EVOLVE, .text = "{'xi':0.1,'q2_to':[3,40]," HEAVY GK16
                         ",'order':'nlo','t':<20 -1 0>,'grid':{'digits':3},'estimate_error':true}"},
    {API_EVOLVE,
     .text = "{" SCALES TOY(
         "'band'") ",'t':<300 -1 0>,'convention':'xf','grid':{'digits':3},'encoding':'binary'}"},
    {API_EVOLVE,
     .text = "{" SCALES TOY("'all'") ",'t':<30 -1 0>,'output_x':<500 0 1>,'convention':'xf'}"},
    {API_EVOLVE,
     .text =
         "{" SCALES "'grid':{'n':2},'gpd':{'non_singlet':{'model':[@[{'gegenbauer':[[1,1]]}]]}}}",
     .repeated = "[{'b':1,'terms':[[1,0,3]]}],", .times = 5000},
    {API_EVOLVE, .raw = 110000,
     .text = "{" SCALES "'convention':'xf','gpd':{'ubar':" RAW(10000, 11) ",'gluon':" MODEL
                                                                          "},'encoding':'binary'}"},
    {API_EVOLVE, .raw = 100000, .refusal = 422,
     .text = "{" SCALES SINGLET ",'t':{'offset':0,'shape':[100000]}}"},
    {API_OPERATOR,
     .text = "{" SCALES "'layout':'flavors','grid':{'n':10},'convention':'xf','order':'nlo'}"},
    {API_FORM_FACTORS,
     .text = "{'points':{'xi':<300 0.001 0.5>,'q2':<300 2 50>},'q2_from':4,'digits':3," GK16
             ",'estimate_error':true}"},
    {API_FORM_FACTORS, .text = "{" POINTS TOY("'all'") ",'order':'nlo'}"},
    {API_FORM_FACTORS,
     .text = "{'points':{'xi':<300 0.001 0.5>,'q2':9},'q2_from':4,'digits':3,'layout':'flavors'}"},
    {API_MOMENTS,
     .text = "{'q2_from':4,'q2_to':<20 2 90>,'t':<200 0 -1>,'source':{'name':'gk16'}}"},
    {API_MOMENTS,
     .text = "{'q2_from':4,'q2_to':<200 2 "
             "90>,'flavors':'variable','encoding':'binary','gpds':{'H':{" TOY("'band'") "}}}"},
    {API_EVOLVE,
     .text = "{" SCALES TOY("'band'") ",'t':<9 0 -1>,'moments':[1,2,20],'ioffe_times':<500 0 "
                                      "50>,'estimate_error':true}"},
    {API_EVOLVE, .text = "{'xi':0,'q2_from':4,'q2_to':9," GK16 ",'b_fm':<100 0 2>,'moments':[2]}"},
    {API_OPERATOR,
     .text =
         "{" SCALES "'layout':'flavors','grid':{'n':9},'output_x':[0],'ioffe_times':<200 0 50>}"},
    {API_OBSERVABLES, .text = "{" MEASURED "'q2_from':4,'gpds':{'H':{" TOY("'band'") "}}}"},
    {API_OBSERVABLES, .text = "{'points':{'observable':'A_UT','s':99,'xb':<2000 0.1 "
                              "0.3>,'q2':0.9,'t':-0.4,'phi_deg':9,'phi_s_deg':5},'cffs':{'H':{'im':"
                              "3}},'jacobian':true}"},
    {API_OBSERVABLES,
     .text =
         "{'points':{'observable':'sigma_total','xb':<100 0.001 0.01>,'q2':9,'t':-1}," NUCLEON "}"},
    {API_OBSERVABLES,
     .text = "{'points':{'observable':[@'A_C'],'s':99,'xb':0.2,'q2':4,'t':-0.4,'harmonic':1,'value'"
             ":0,'error':1},'cffs':{}}",
     .repeated = "'A_C',", .times = 20000},
    {API_OBSERVABLES, .raw = 20000,
     .text = "{'points':{'observable':'A_UT','s':99,'xb':0.2,'q2':4,'t':-0.4,'phi_s_deg':5,'phi_"
             "deg':{'offset':0,'shape':[20000]}},'cffs':{'H':{'im':3}}}"},
    {API_SOURCES, .text = " "},
};
enum { REQUEST_COUNT = sizeof REQUESTS / sizeof *REQUESTS };

/* What is still in the cache afterwards is the cache's to count. Returns the peak of preparing. */
static long check_bounds(api_service *service, const recipe *request) {
    api_buffer body = body_of(request);
    api_problem problem;
    long cached = (long)api_service_cache_stats(service).bytes;
    heap = (heap_state){.watching = true};
    api_job *job = api_job_prepare_with(service, request->route, query_of(request), body.data,
                                        body.size, &problem);
    long preparing = heap.peak;
    heap.peak = heap.bytes;
    api_answer answer = job ? api_job_run(job, NULL) : api_answer_problem(&problem);
    heap.watching = false;
    cached = (long)api_service_cache_stats(service).bytes - cached;

    ck_assert_msg(answer.status == (request->refusal ? request->refusal : 200), "%d %s",
                  answer.status, answer.code);
    ck_assert_int_gt(preparing, 0);
    ck_assert_int_le(preparing, api_prepare_bytes(service, request->route, body.data, body.size));
    if (job)
        ck_assert_int_le(heap.peak - cached, api_job_bytes(job));
    api_job_destroy(job);
    free(answer.allocation);
    api_buffer_free(&body);
    return preparing;
}

START_TEST(a_request_takes_no_more_than_it_claims) {
    api_service *service = create_service(0);
    check_bounds(service, &REQUESTS[_i]);
    api_service_destroy(service);
}
END_TEST

START_TEST(nor_does_the_repeat_that_builds_an_operator) {
    api_service *service = create_service(64 << 20);
    for (int i = 0; i < 2000 && api_service_cache_stats(service).entries < 2; i++)
        check_bounds(service, &REQUESTS[0]);
    ck_assert_uint_eq(api_service_cache_stats(service).entries, 2);
    check_bounds(service, &REQUESTS[0]);
    api_service_destroy(service);
}
END_TEST

START_TEST(the_cache_counts_what_it_holds) {
    static const int WITH_PLANS[] = {0, 1, 5, 7, 13, 16};
    api_service *service = create_service((size_t)1 << 30);
    heap = (heap_state){0};
    for (size_t i = 0; i < sizeof WITH_PLANS / sizeof *WITH_PLANS; i++) {
        const recipe *request = &REQUESTS[WITH_PLANS[i]];
        api_buffer body = body_of(request);
        heap.watching = true;
        free(api_serve_with(service, request->route, query_of(request), body.data, body.size)
                 .allocation);
        heap.watching = false;
        api_buffer_free(&body);
        double counted = (double)api_service_cache_stats(service).bytes;
        ck_assert_double_eq_tol((double)heap.bytes, counted, 0.05 * counted);
    }
    api_service_destroy(service);
}
END_TEST

START_TEST(six_megabytes_of_empty_objects_take_under_fifty) {
    const recipe empty = {API_EVOLVE, "[@{}]", "{},", 2000000, .refusal = 413};
    api_service *service = create_service(0);
    ck_assert_int_lt(check_bounds(service, &empty), 50 << 20);
    api_service_destroy(service);
}
END_TEST

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("memory");
    tcase_add_unchecked_fixture(tests, write_toy_set, remove_toy_set);
    tcase_add_loop_test(tests, a_request_takes_no_more_than_it_claims, 0, REQUEST_COUNT);
    tcase_add_test(tests, nor_does_the_repeat_that_builds_an_operator);
    tcase_add_test(tests, the_cache_counts_what_it_holds);
    tcase_add_test(tests, six_megabytes_of_empty_objects_take_under_fifty);
    suite_add_tcase(suite, tests);
}
