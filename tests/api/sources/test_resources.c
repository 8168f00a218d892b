/* Requests for sources within their memory, without it, and given up. */
#include "tests/api/heap.h"
#include "tests/api/requests.h"
#include "tests/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { SMALL_CACHE = 100, LARGE_CACHE = 64 << 20 };

static char folder[] = "/tmp/skewd-sets-XXXXXX";

static FILE *create(const char *set, const char *ending) {
    char path[128];
    snprintf(path, sizeof path, "%s/%s", folder, set);
    mkdir(path, 0700);
    snprintf(path, sizeof path, "%s/%s/%s%s", folder, set, set, ending);
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    return file;
}

/* Its numbers are as short as can be, which takes the most memory for the size of the file. */
static void write_set(const char *set, int members, int x_count, int q_count) {
    FILE *file = create(set, ".info");
    fprintf(file, "Authors: \xE9\nNumMembers: %d\nErrorType: replicas\nOrderQCD: 2\n", members);
    fclose(file);
    for (int member = 0; member < members; member++) {
        char ending[24];
        snprintf(ending, sizeof ending, "_%04d.dat", member);
        fputs("PdfType: replica\n---\n", file = create(set, ending));
        for (int i = 1; i <= x_count; i++)
            fprintf(file, "%g ", (double)i / (x_count + 1));
        fputs("\n", file);
        for (int i = 1; i <= q_count; i++)
            fprintf(file, "%d ", i);
        fputs("\n-6 -5 -4 -3 -2 -1 0 1 2 3 4 5 6\n", file);
        for (int line = 0; line < x_count * q_count; line++)
            fprintf(file, "1 1 1 1 1 1 %d 2 2 2 2 2 2\n", 1 + member % 9);
        fputs("---\n", file);
        fclose(file);
    }
}

static void write_sets(void) {
    ck_assert_ptr_nonnull(mkdtemp(folder));
    write_set("small", 3, 4, 3);
    write_set("many", 70, 300, 2);
    write_set("large", 1, 2000, 30);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_sets(void) {
    nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static api_service *open_service(size_t cache_bytes) {
    api_service *service = create_service(cache_bytes);
    ck_assert(api_service_set_pdf_path(service, folder));
    return service;
}

#define WITH(source) "{" SCALES "'grid':{'n':3},'source':{" source "}"
#define SET(name) "'name':'lhapdf','set':'" name "'"

START_TEST(a_failed_allocation_gives_an_error_and_leaves_nothing_behind) {
    static const recipe REQUESTS[] = {
        {API_EVOLVE, .text = WITH(SET("small") ",'members':'all'") "}"},
        {API_EVOLVE, .text = WITH("'name':'gk16','gpd':'E_tilde'") ",'t':[-1,0]}"},
        {API_EVOLVE, .text = WITH(SET("smal")) "}", .refusal = 422},
        {API_SOURCES, .text = " "},
    };
    const recipe *request = &REQUESTS[_i / 2];
    size_t cache_bytes = _i % 2 ? SMALL_CACHE : LARGE_CACHE;
    api_service *service = open_service(cache_bytes);
    api_answer want = serve(service, request);
    api_buffer body = body_of(request);
    api_service_destroy(service);
    long fail_at = 0;
    do {
        heap = (heap_state){.watching = true};
        service = api_service_create(&API_LIMITS_DEFAULT, cache_bytes);
        bool ready = service && api_service_set_pdf_path(service, folder);
        heap.calls = 0;
        heap.fail_at = ++fail_at;
        api_answer got = ready ? api_serve(service, request->route, body.data, body.size) : want;
        api_service_destroy(service);
        heap.watching = false;
        ck_assert(ready);
        ck_assert_msg(got.status == 503 ? strcmp(got.code, "out_of_memory") == 0
                                        : same_answer(&got, &want),
                      "allocation %ld: %.200s", fail_at, got.body);
        heap.watching = true;
        free(got.allocation);
        heap.watching = false;
        ck_assert_msg(heap.bytes == 0, "allocation %ld: %ld bytes leak", fail_at, heap.bytes);
    } while (heap.calls >= fail_at);
    ck_assert_int_gt(fail_at, 2);
    api_buffer_free(&body);
    free(want.allocation);
}

START_TEST(the_estimate_of_memory_is_an_upper_bound) {
    static const recipe REQUESTS[] = {
        {API_EVOLVE, .text = WITH(SET("many") ",'members':'band'") ",'flavors':6}"},
        {API_EVOLVE, .text = WITH(SET("large")) ",'flavors':6}"},
        {API_EVOLVE, .text = "{" SCALES "'grid':{'x':<401 -1 1>},'source':{" SET("large") "}}"},
    };
    api_service *service = open_service(0);
    api_buffer body = body_of(&REQUESTS[_i]);
    api_problem problem;
    heap = (heap_state){.watching = true};
    api_job *job = api_job_prepare(service, API_EVOLVE, body.data, body.size, &problem);
    api_answer answer = job ? api_job_run(job, NULL) : api_answer_problem(&problem);
    heap.watching = false;
    ck_assert_msg(answer.status == 200, "%.200s", answer.body);
    ck_assert_int_le(heap.peak, (long)api_job_bytes(job));
    free(answer.allocation);
    api_job_destroy(job);
    api_buffer_free(&body);
    api_service_destroy(service);
}

START_TEST(reading_is_estimated_and_can_be_given_up) {
    api_service *service = open_service(LARGE_CACHE);
    api_buffer body = body_of(&(recipe){API_EVOLVE, .text = WITH(SET("large")) "}"});
    double seconds[3];
    for (int round = 0; round < 3; round++) {
        api_problem problem;
        atomic_bool abandoned = round == 0;
        api_job *job = api_job_prepare(service, API_EVOLVE, body.data, body.size, &problem);
        ck_assert_ptr_nonnull(job);
        seconds[round] = api_job_seconds(job);
        api_answer answer = api_job_run(job, &abandoned);
        ck_assert_int_eq(answer.status, round == 0 ? 503 : 200);
        free(answer.allocation);
        api_job_destroy(job);
    }
    /* The first read nothing, and the last has nothing to read. */
    ck_assert_double_eq(seconds[1], seconds[0]);
    ck_assert_double_lt(seconds[2], seconds[1] - 1e-3);
    api_buffer_free(&body);
    api_service_destroy(service);
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("sources");
    tcase_add_unchecked_fixture(tests, write_sets, remove_sets);
    tcase_add_loop_test(tests, a_failed_allocation_gives_an_error_and_leaves_nothing_behind, 0, 8);
    tcase_add_loop_test(tests, the_estimate_of_memory_is_an_upper_bound, 0, 3);
    tcase_add_test(tests, reading_is_estimated_and_can_be_given_up);
    suite_add_tcase(suite, tests);
}
