#include "api/python/extension/limits.h"

#include <math.h>

typedef enum { COUNT, MEGABYTES, SECONDS } unit;

typedef struct {
    const char *name;
    unit unit;
    size_t offset;
} limit;

static const limit table[] = {
    {"max_nodes", COUNT, offsetof(api_limits, nodes)},
    {"max_output_points", COUNT, offsetof(api_limits, output_points)},
    {"max_batch", COUNT, offsetof(api_limits, batch)},
    {"max_scales", COUNT, offsetof(api_limits, scales)},
    {"max_model_terms", COUNT, offsetof(api_limits, model_terms)},
    {"max_points", COUNT, offsetof(api_limits, points)},
    {"max_pdf_members", COUNT, offsetof(api_limits, pdf_members)},
    {"max_pdf_mb", MEGABYTES, offsetof(api_limits, pdf_bytes)},
    {"max_json_mb", MEGABYTES, offsetof(api_limits, json_bytes)},
    {"max_answer_mb", MEGABYTES, offsetof(api_limits, answer_bytes)},
    {"max_work_seconds", SECONDS, offsetof(api_limits, work_seconds)},
};
enum { LIMITS = sizeof table / sizeof *table, MEGABYTE_BITS = 20 };

static PyObject *value_of(const limit *entry, const api_limits *limits) {
    const void *field = (const char *)limits + entry->offset;
    if (entry->unit == SECONDS)
        return PyFloat_FromDouble(*(const double *)field);
    size_t count = *(const size_t *)field;
    return entry->unit == COUNT ? PyLong_FromSize_t(count)
                                : PyFloat_FromDouble(ldexp((double)count, -MEGABYTE_BITS));
}

PyObject *extension_limits_default(void) {
    api_limits limits = API_LIMITS_DEFAULT;
    PyObject *dict = PyDict_New();
    for (const limit *entry = table; dict && entry < table + LIMITS; entry++) {
        PyObject *value = value_of(entry, &limits);
        if (!value || PyDict_SetItemString(dict, entry->name, value) < 0)
            Py_CLEAR(dict);
        Py_XDECREF(value);
    }
    return dict;
}

bool extension_limits_read(PyObject *dict, api_limits *limits) {
    *limits = API_LIMITS_DEFAULT;
    for (const limit *entry = table; entry < table + LIMITS; entry++) {
        PyObject *item = PyMapping_GetItemString(dict, entry->name);
        double value = item ? PyFloat_AsDouble(item) : 0;
        Py_XDECREF(item);
        if (PyErr_Occurred())
            return false;
        void *field = (char *)limits + entry->offset;
        if (entry->unit == SECONDS)
            *(double *)field = value;
        else
            *(size_t *)field = (size_t)ldexp(value, entry->unit == COUNT ? 0 : MEGABYTE_BITS);
    }
    return true;
}
