// The project's one C++ file: the C library has no shortest round-trip printing, and "%.17g" and
// strtod take several times as long as the evolution that they serve.
#include "api/formats/number.h"

#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>

char *api_number_print(char *out, double value) {
    // Left to choose, to_chars spells large values as integers that overflow some JSON readers.
    if (std::fabs(value) >= 1e15)
        return std::to_chars(out, out + API_NUMBER_MAX, value, std::chars_format::scientific).ptr;
    return std::to_chars(out, out + API_NUMBER_MAX, value).ptr;
}

#ifdef __cpp_lib_to_chars
static const char *convert(const char *text, const char *end, double *value) {
    std::from_chars_result result = std::from_chars(text, end, *value);
    return result.ec == std::errc() ? result.ptr : nullptr;
}
#else
// macOS has no from_chars for doubles. The text is not terminated, and the locale is "C".
static const char *convert(const char *text, const char *end, double *value) {
    char copy[64], *stop = nullptr;
    size_t size = 0;
    for (; text + size < end && text[size] && std::strchr("0123456789+-.eE", text[size]); size++) {
        if (size + 1 == sizeof copy)
            return nullptr;
        copy[size] = text[size];
    }
    copy[size] = '\0';
    errno = 0;
    *value = std::strtod(copy, &stop);
    return errno == 0 ? text + (stop - copy) : nullptr;
}
#endif

const char *api_number_read(const char *text, const char *end, double *value) {
    auto is_digit = [end](const char *at) { return at < end && *at >= '0' && *at <= '9'; };
    // from_chars also takes "inf", ".5", "5." and "05".
    const char *first = text + (text < end && *text == '-' ? 1 : 0), *at = first;
    while (is_digit(at))
        at++;
    if (at == first || (*first == '0' && at > first + 1) ||
        (at < end && *at == '.' && !is_digit(at + 1)))
        return nullptr;
    return convert(text, end, value);
}
