#include "api/formats/measurements/reader.h"

#include <math.h>

/* A full turn in radians, as a file may round it. */
#define TURN 6.3

double measurement_degrees(const measurement_reader *reader, double angle, bool radians) {
    if (reader->options->angles != API_ANGLES_AS_STATED)
        radians = reader->options->angles == API_ANGLES_IN_RADIANS;
    return radians ? angle * 180 / M_PI : angle;
}

double measurement_phi(measurement_reader *reader, double angle, bool radians, long line) {
    if (!isnan(angle)) {
        reader->angles.line = reader->angles.line > 0 ? reader->angles.line : line;
        reader->angles.largest = fmax(reader->angles.largest, fabs(angle));
        reader->angles.radians = radians;
    }
    return measurement_degrees(reader, angle, radians);
}

void measurement_judge_angles(measurement_reader *reader) {
    bool radians = reader->angles.radians;
    double largest = reader->angles.largest;
    if (reader->options->angles == API_ANGLES_AS_STATED && largest > 0 &&
        radians == (largest >= TURN) &&
        !sk_warnings_have(&reader->read->warnings, SK_WARN_ANGLE_UNIT))
        table_warn(&reader->read->warnings, SK_WARN_ANGLE_UNIT, reader->angles.line,
                   "phi was taken in %s, but its largest value is %.4g. If the angles are in %s, "
                   "give --phi-unit %s.",
                   radians ? "radians" : "degrees", largest, radians ? "degrees" : "radians",
                   radians ? "deg" : "rad");
    reader->angles.line = 0;
    reader->angles.largest = 0;
}

double measurement_barns(table_span unit) {
    static const struct {
        const char *names;
        double nanobarns;
    } units[] = {{"fb fbarn", 1e-6},
                 {"pb pbarn", 1e-3},
                 {"nb nbarn", 1},
                 {"ub mub µb μb", 1e3},
                 {"mb mbarn", 1e6}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (table_place_among(unit, units[i].names) >= 0)
            return units[i].nanobarns;
    return 0;
}

double measurement_error(const double errors[MEASUREMENT_ERRORS]) {
    double sizes[] = {NAN, NAN, NAN};
    for (size_t i = 0; i < MEASUREMENT_ERRORS; i++)
        sizes[i / MEASUREMENT_SIDES] = fmax(sizes[i / MEASUREMENT_SIDES], fabs(errors[i]));
    double both = hypot(sizes[1], sizes[2]);
    return !isnan(sizes[0]) ? sizes[0] : !isnan(both) ? both : fmax(sizes[1], sizes[2]);
}
