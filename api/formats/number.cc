// The project's one C++ file: the C library has no shortest round-trip printing, and "%.17g" takes
// several times as long as the evolution that it reports.
#include "api/formats/number.h"

#include <charconv>
#include <cmath>

char *api_number_print(char *out, double value) {
    // Left to choose, to_chars spells large values as integers that overflow some JSON readers.
    if (std::fabs(value) >= 1e15)
        return std::to_chars(out, out + API_NUMBER_MAX, value, std::chars_format::scientific).ptr;
    return std::to_chars(out, out + API_NUMBER_MAX, value).ptr;
}
