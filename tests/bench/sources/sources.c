/* Times whole requests for sources, in process, on a cached plan: xi = 0.1, 4 -> 40 GeV^2, graded
 * with 5 digits, four flavors. Prints one JSON object per line, for report.py. */
#include "api/api.h"
#include "engine/skew/low_level.h"
#include "tests/bench/timing.h"

#include <cblas.h>
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MEMBERS = 21, KNOTS = 196, PATH_BYTES = 96 };

#define SETTINGS "\"xi\":0.1,\"q2_from\":4,\"q2_to\":40,\"flavors\":4"
#define GK16 "{\"name\":\"gk16\",\"gpd\":\"H\"}"
#define TOY(members) "{\"name\":\"lhapdf\",\"set\":\"toy\",\"members\":" members "}"

typedef struct {
    api_service *service;
    const char *source;
    double t, t_step;
} bench;

static api_answer serve(const bench *b, const char *more) {
    char *body;
    int size =
        asprintf(&body, "{" SETTINGS ",\"source\":%s,\"t\":%.17g,%s}", b->source, b->t, more);
    if (size < 0)
        abort();
    api_answer answer = api_serve(b->service, API_EVOLVE, body, (size_t)size);
    free(body);
    if (answer.status != 200) {
        fprintf(stderr, "%.*s", (int)answer.size, answer.body);
        abort();
    }
    return answer;
}

static void call(void *context) {
    bench *b = context;
    b->t += b->t_step;
    free(serve(b, "\"encoding\":\"binary\"").allocation);
}

static json_t *answer_at(const bench *b, int digits) {
    char more[256];
    snprintf(more, sizeof more,
             "\"grid\":{\"kind\":\"graded\",\"digits\":%d},"
             "\"output_x\":[-0.3,-0.1,-0.07,0.01,0.05,0.099,0.1,0.101,0.15,0.3,0.6]",
             digits);
    api_answer answer = serve(b, more);
    json_t *root = json_loadb(answer.body, answer.size, 0, NULL);
    free(answer.allocation);
    return root;
}

static size_t read_numbers(const json_t *list, double *numbers) {
    for (size_t i = 0; i < json_array_size(list); i++)
        numbers[i] = json_number_value(json_array_get(list, i));
    return json_array_size(list);
}

/* Of the worst component of one member, against 7 digits. */
static double error_of(const bench *b) {
    json_t *answers[] = {answer_at(b, 5), answer_at(b, 7)};
    double x[16], values[2][16], worst = 0;
    size_t count = read_numbers(json_object_get(answers[0], "x"), x);
    for (skew_component c = SKEW_GLUON; c <= SKEW_CHARM; c++) {
        for (int k = 0; k < 2; k++) {
            json_t *result = json_array_get(json_object_get(answers[k], "results"), 0);
            const char *name = skew_component_name(SKEW_FLAVORS, c);
            if (read_numbers(json_object_get(json_object_get(result, "gpd"), name), values[k]) !=
                count)
                abort();
        }
        worst = fmax(worst, skew_error_measure(0.1, c, x, count, values[0], values[1]));
    }
    json_decref(answers[0]);
    json_decref(answers[1]);
    return worst;
}

static void report(const char *setting, const char *work, timing best, double error) {
    printf(
        "{\"setting\": \"%s\", \"work\": \"%s\", \"seconds\": %g, \"unit\": %g, \"error\": %g}\n",
        setting, work, best.seconds, best.unit, error);
}

/* Spread as NNPDF's are. */
static double knot(int i) {
    return i < KNOTS / 2 ? pow(10, -9 + 16.0 * i / KNOTS)
                         : 0.1 + 0.9 * (2 * i - KNOTS) / (KNOTS - 2);
}

static void write_member(FILE *file, int member) {
    fputs("PdfType: replica\n---\n", file);
    for (int i = 0; i < KNOTS; i++)
        fprintf(file, "%.8e ", knot(i));
    fputs("\n1.5 2 3\n-4 -3 -2 -1 1 2 3 4 21\n", file);
    for (int line = 0; line < 3 * KNOTS; line++) {
        double x = knot(line / 3), rest = fmax(1 - x, 0);
        double sea = pow(x, -0.1 - 0.002 * member) * pow(rest, 7);
        for (int id = -4; id <= 4; id++)
            if (id != 0)
                fprintf(file, "%.8e ",
                        0.2 * sea / abs(id) + (id > 0) * pow(x, 0.8) * pow(rest, 3) / id);
        fprintf(file, "%.8e\n", 1.7 * pow(x, -0.1) * pow(rest, 5));
    }
    fputs("---\n", file);
}

/* Member -1 is the .info. */
static const char *file_name(const char *folder, int member, char path[PATH_BYTES]) {
    if (member < 0)
        snprintf(path, PATH_BYTES, "%s/toy/toy.info", folder);
    else
        snprintf(path, PATH_BYTES, "%s/toy/toy_%04d.dat", folder, member);
    return path;
}

static void write_set(const char *folder) {
    char path[PATH_BYTES];
    for (int member = -1; member < MEMBERS; member++) {
        FILE *file = fopen(file_name(folder, member, path), "w");
        if (!file)
            abort();
        if (member < 0)
            fprintf(file, "NumMembers: %d\nErrorType: replicas\n", MEMBERS);
        else
            write_member(file, member);
        fclose(file);
    }
}

int main(void) {
    char folder[] = "/tmp/skewd-bench-XXXXXX", set[PATH_BYTES], path[PATH_BYTES];
    api_service *service = api_service_create(&API_LIMITS_DEFAULT, (size_t)256 << 20);
    if (!service || !mkdtemp(folder) || !api_service_set_pdf_path(service, folder))
        abort();
    snprintf(set, sizeof set, "%s/toy", folder);
    mkdir(set, 0700);
    write_set(folder);
    openblas_set_num_threads(1);

    bench gk16 = {service, GK16, -0.2, -1e-6};
    timing best = time_calls(call, &gk16);
    report("gk16 H", "new t", best, error_of(&gk16));

    bench one = {service, TOY("7"), 0, 0}, all = {service, TOY("\"all\""), 0, 0};
    double error = error_of(&one);
    timing alone = time_calls(call, &one);
    best = time_calls(call, &all);
    best.seconds = (best.seconds - alone.seconds) / (MEMBERS - 1);
    report("pdf set", "further member", best, error);
    report("pdf set", "one member", alone, error);

    api_service_destroy(service);
    for (int member = -1; member < MEMBERS; member++)
        unlink(file_name(folder, member, path));
    return rmdir(set) != 0 || rmdir(folder) != 0;
}
