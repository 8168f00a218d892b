/* What the readers of the three formats share. Each makes points, and hands them over one by one.
 */
#ifndef API_MEASUREMENTS_READER_H
#define API_MEASUREMENTS_READER_H

#include "api/formats/measurements.h"
#include "api/formats/table/messages.h"
#include "api/formats/table/span.h"
#include "engine/observables/kinematics.h"

enum { MEASUREMENT_NAME_MAX = 400 };

typedef struct {
    api_measurements *read;
    const api_measurement_options *options;
    api_problem *problem;
    size_t capacity, max_points;
    bool refuses_contradictions; /* between xB, W and nu: the user can choose the columns */
    long first_left_out[API_LEFT_OUT_REASONS];
    char first_fault[SK_ROW_DETAIL_MAX];
    bool overridden[API_MEASURED_NUMBERS], contradicted, over_limit;
    struct {
        long line; /* 0 before the first */
        double largest;
        bool radians;
    } angles;
} measurement_reader;

bool measurements_from_table(measurement_reader *reader, table_span text);
bool measurements_from_gepard(measurement_reader *reader, table_span text);
bool measurements_from_database(measurement_reader *reader, table_span text);

/* Applies the options and the cuts. `nu` may be NaN. */
bool measurement_add(measurement_reader *reader, api_measurement point, double nu);
/* Says how many rows were left out. */
void measurement_report(measurement_reader *reader);

/* The field that takes the place of this one, or itself. */
size_t measurement_alternative_to(size_t field);

/* Makes `*name` a lasting copy, unless it holds that text already; NULL for an empty text. */
bool measurement_keep(measurement_reader *reader, table_span text, long line, const char **name);

/* In degrees, from the unit that the file or an option states. */
double measurement_degrees(const measurement_reader *reader, double angle, bool radians);
/* The same for phi, whose sizes in a set show whether that unit can be right. */
double measurement_phi(measurement_reader *reader, double angle, bool radians, long line);
void measurement_judge_angles(measurement_reader *reader);

/* NaN if the hadron's energy is below its mass. */
double measurement_collider_s(const api_measurement *point, double lepton_energy,
                              double hadron_energy);

/* A cross section's unit in nb, from "pb" and the like; 0 for any other word. */
double measurement_barns(table_span unit);

/* An error, a statistical one and a systematic one, each followed by its two sides. */
enum { MEASUREMENT_SIDES = 3, MEASUREMENT_ERRORS = 3 * MEASUREMENT_SIDES };

/* The first if there is one, else the others in quadrature; NaN if all are. */
double measurement_error(const double errors[MEASUREMENT_ERRORS]);

#endif
