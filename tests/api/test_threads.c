/* Many threads on one service, and jobs that another thread abandons. */
#include "tests/api/requests.h"
#include "tests/suite.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

#define BATCH "'gpd':{'non_singlet':{'offset':0,'shape':[300,21]}},'encoding':'binary'"
#define ENDLESS "'method':{'name':'simpson','steps':10000},'q2_from':4,'q2_to':<1000 5 99>"

static const recipe REQUESTS[] = {
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'grid':{'digits':3}}"},
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'grid':{'digits':3},'spin':'polarized'}"},
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'grid':{'digits':3},'flavors':4,'output_x':[0.1]}"},
    {API_EVOLVE, .text = "{" SCALES SINGLET ",'grid':{'n':5},'method':'simpson'}"},
    {API_EVOLVE, .text = "{'xi':0.3,'q2_from':4,'q2_to':[2,40],'flavors':'variable'," FLAVORS
                         ",'grid':{'digits':3},'encoding':'base64'}"},
    {API_EVOLVE, .text = "{" SCALES BATCH "}", .raw = 6300},
    {API_EVOLVE, .text = "{" SCALES "'gpd':{'non_singlet':<21 0 1>},'estimate_error':true}"},
    {API_OPERATOR, .text = "{" SCALES "'layout':'singlet','grid':{'n':5},'method':'simpson'}"},
    {API_EVOLVE,
     .text = "{" SCALES GK16 ",'grid':{'digits':3},'order':'nlo','t':[0,-1],'output_x':[0.1]}"},
    {API_EVOLVE,
     .text = "{" SCALES TOY("'all'") ",'grid':{'digits':3},'convention':'xf','output_x':[0.1]}"},
    {API_FORM_FACTORS, .text = "{" POINTS SINGLET "}"},
    {API_OBSERVABLES, .text = "{" MEASURED NUCLEON "}"},
    {API_MOMENTS, .text = "{'q2_from':4,'q2_to':9,'source':{'name':'gk16'}}"},
    {API_EVOLVE,
     .text = "{" SCALES SINGLET ",'grid':{'digits':3},'moments':[1,2],'ioffe_times':[3]}"},
    {API_SOURCES, .text = " "},
    {API_GRID, .text = "{'xi':0.1,'layout':'singlet'}"},
    {API_EVOLVE, .text = "{" SCALES "'gpd':[", .refusal = 400},
};
enum { REQUEST_COUNT = sizeof REQUESTS / sizeof *REQUESTS, THREADS = 8, ROUNDS = 40 };

static api_service *service;
static api_buffer bodies[REQUEST_COUNT];
static api_answer answers[REQUEST_COUNT];
static atomic_uint seeds, wrong;

static void *keep_asking(void *unused) {
    unsigned seed = ++seeds;
    for (int round = 0; round < ROUNDS; round++) {
        int i = round == 0 ? 0 : rand_r(&seed) % REQUEST_COUNT;
        api_answer answer = api_serve(service, REQUESTS[i].route, bodies[i].data, bodies[i].size);
        wrong += !same_answer(&answer, &answers[i]);
        free(answer.allocation);
    }
    return unused;
}

START_TEST(threads_on_a_small_cache_get_the_answers_of_one_thread) {
    service = create_service(64 << 20);
    for (int i = 0; i < REQUEST_COUNT; i++) {
        bodies[i] = body_of(&REQUESTS[i]);
        answers[i] = serve(service, &REQUESTS[i]);
    }
    ck_assert(!same_answer(&answers[0], &answers[1]));
    size_t half = api_service_cache_stats(service).bytes / 2;
    api_service_destroy(service);

    service = create_service(half);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, keep_asking, NULL), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    ck_assert_uint_eq(wrong, 0);
    sk_cache_stats stats = api_service_cache_stats(service);
    ck_assert(stats.hits > 0 && stats.evictions > 0 && stats.bytes <= half);

    api_service_destroy(service);
    for (int i = 0; i < REQUEST_COUNT; i++) {
        api_buffer_free(&bodies[i]);
        free(answers[i].allocation);
    }
}
END_TEST

/* Each would run for much longer than the test's timeout. */
static const recipe ENDLESS_REQUESTS[] = {
    {API_EVOLVE, .text = "{'xi':0.1," ENDLESS "," SINGLET ",'grid':{'n':150},'output_x':[0.1]}"},
    {API_OPERATOR, .text = "{'xi':0.1," ENDLESS ",'layout':'flavors','flavors':'variable',"
                           "'grid':{'n':100},'output_x':[0.1],'encoding':'binary'}"},
    {API_EVOLVE,
     .text = "{" SCALES "'grid':{'n':2000},'gpd':{'non_singlet':{'model':[{'b':1,"
             "'terms':[@[1,0,3]]}]}}}",
     .repeated = "[1,0.5,3],", .times = 300000},
    {API_EVOLVE, .text = "{" SCALES GK16 ",'t':<20000 -1 0>,'grid':{'n':100},'output_x':[0.1]}"},
};
enum { ENDLESS_COUNT = sizeof ENDLESS_REQUESTS / sizeof *ENDLESS_REQUESTS };

static atomic_bool abandoned;

static void *abandon_soon(void *unused) {
    nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
    abandoned = true;
    return unused;
}

static api_answer run_watched(const recipe *request) {
    api_buffer body = body_of(request);
    api_problem problem;
    api_job *job = api_job_prepare(service, request->route, body.data, body.size, &problem);
    ck_assert_msg(job, "%s", problem.detail);
    api_answer answer = api_job_run(job, &abandoned);
    api_job_destroy(job);
    api_buffer_free(&body);
    return answer;
}

static void check_abandoned(api_answer answer) {
    ck_assert_int_eq(answer.status, 503);
    ck_assert_str_eq(answer.code, "abandoned");
    free(answer.allocation);
}

START_TEST(an_abandoned_job_stops) {
    api_limits limits = API_LIMITS_DEFAULT;
    limits.work_seconds = 1e9;
    limits.model_terms = 1000000;
    ck_assert_ptr_nonnull(service = api_service_create(&limits, 64 << 20));
    abandoned = false;
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, abandon_soon, NULL), 0);
    check_abandoned(run_watched(&ENDLESS_REQUESTS[_i]));
    pthread_join(thread, NULL);
    api_service_destroy(service);
}
END_TEST

START_TEST(an_abandoned_job_leaves_nothing_half_built) {
    const recipe batch = {API_EVOLVE, "{" SCALES BATCH "}", .raw = 6300};
    service = create_service(0);
    api_answer want = serve(service, &batch);
    api_service_destroy(service);

    service = create_service(64 << 20);
    abandoned = true;
    check_abandoned(run_watched(&batch));
    abandoned = false;
    api_answer got = run_watched(&batch);
    ck_assert(same_answer(&got, &want));
    free(got.allocation);
    free(want.allocation);
    api_service_destroy(service);
}
END_TEST

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("threads");
    tcase_add_unchecked_fixture(tests, write_toy_set, remove_toy_set);
    tcase_add_test(tests, threads_on_a_small_cache_get_the_answers_of_one_thread);
    tcase_add_loop_test(tests, an_abandoned_job_stops, 0, ENDLESS_COUNT);
    tcase_add_test(tests, an_abandoned_job_leaves_nothing_half_built);
    suite_add_tcase(suite, tests);
}
