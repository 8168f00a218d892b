/* skewd._engine: request bodies in and answer bodies out, as the server has them but for the
 * socket. _engine.pyi describes it. */
#define PY_SSIZE_T_CLEAN
#include "api/python/extension/answer.h"
#include "api/python/extension/call.h"
#include "api/python/extension/limits.h"

typedef struct {
    PyObject base;
    api_service *service;
    locale_t locale;
    atomic_long calls; /* under way */
} service_object;

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    (void)keywords;
    PyObject *given;
    Py_ssize_t cache_bytes;
    const char *pdf_path;
    Py_ssize_t length;
    api_limits limits;
    if (!PyArg_ParseTuple(arguments, "Onz#", &given, &cache_bytes, &pdf_path, &length) ||
        !extension_limits_read(given, &limits))
        return NULL;
    service_object *self = (service_object *)type->tp_alloc(type, 0);
    if (!self)
        return NULL;
    self->locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    self->service = api_service_create(&limits, (size_t)cache_bytes);
    if (self->locale && self->service && api_service_set_pdf_path(self->service, pdf_path))
        return &self->base;
    Py_DECREF(self);
    return PyErr_NoMemory();
}

/* Calls are still under way only if their threads were lost to a fork or to the interpreter's end.
 * They may hold a lock or half an entry, so such a service is left as it is. */
static void destroy(PyObject *object) {
    service_object *self = (service_object *)object;
    if (self->calls == 0) {
        api_service_destroy(self->service);
        if (self->locale)
            freelocale(self->locale);
    }
    Py_TYPE(object)->tp_free(object);
}

static bool find_route(const char *path, api_route *route) {
    if ((*route = api_route_find(path)) != API_ROUTE_COUNT)
        return true;
    PyErr_Format(PyExc_ValueError, "there is no route %s", path);
    return false;
}

static bool without_gil(bool (*step)(extension_call *), extension_call *call) {
    PyThreadState *state = PyEval_SaveThread();
    bool done = step(call);
    PyEval_RestoreThread(state);
    return done;
}

/* Runs Python's signal handlers, and is true if the call must end with an exception. */
static bool is_interrupted(const extension_call *call) {
    if (PyErr_CheckSignals() < 0)
        return true;
    if (!extension_call_is_lost(call))
        return false;
    PyErr_SetString(PyExc_RuntimeError, "a signal handler forked, and the parent has this call");
    return true;
}

static bool finish(extension_call *call) {
    for (bool done = without_gil(extension_call_start, call); !done;
         done = without_gil(extension_call_wait, call))
        if (is_interrupted(call)) {
            without_gil(extension_call_abandon, call);
            return false;
        }
    return true;
}

enum { MOST_OPTIONS = 32 };

/* The text belongs to `pairs`, which nothing can change. */
static bool read_query(PyObject *pairs, api_parameter items[MOST_OPTIONS], api_query *query) {
    *query = (api_query){items, pairs ? (size_t)PyTuple_GET_SIZE(pairs) : 0};
    if (query->count > MOST_OPTIONS) {
        PyErr_SetString(PyExc_TypeError, "there are too many options");
        return false;
    }
    for (size_t i = 0; i < query->count; i++)
        if (!PyArg_ParseTuple(PyTuple_GET_ITEM(pairs, i), "ss", &items[i].name, &items[i].value))
            return false;
    return true;
}

static PyObject *serve(PyObject *object, PyObject *arguments) {
    service_object *self = (service_object *)object;
    const char *path;
    PyObject *body, *pairs = NULL;
    api_parameter options[MOST_OPTIONS];
    extension_call call = {.service = self->service, .locale = self->locale};
    if (!PyArg_ParseTuple(arguments, "sS|O!", &path, &body, &PyTuple_Type, &pairs) ||
        !read_query(pairs, options, &call.query) || !find_route(path, &call.route))
        return NULL;
    /* The text of a bytes object is aligned as malloc aligns, and cannot change. */
    _Static_assert(offsetof(PyBytesObject, ob_sval) % _Alignof(double) == 0, "packed arrays");
    call.body = PyBytes_AS_STRING(body);
    call.size = (size_t)PyBytes_GET_SIZE(body);
    self->calls++;
    bool answered = finish(&call);
    if (answered || !extension_call_is_lost(&call))
        self->calls--;
    return answered ? extension_answer_wrap(call.answer) : NULL;
}

static PyObject *cache_stats(PyObject *object, PyObject *unused) {
    (void)unused;
    sk_cache_stats stats = api_service_cache_stats(((service_object *)object)->service);
    return Py_BuildValue("{sKsKsKsnsn}", "hits", (unsigned long long)stats.hits, "misses",
                         (unsigned long long)stats.misses, "evictions",
                         (unsigned long long)stats.evictions, "entries", (Py_ssize_t)stats.entries,
                         "bytes", (Py_ssize_t)stats.bytes);
}

static PyObject *get_calls(PyObject *object, void *unused) {
    (void)unused;
    return PyLong_FromLong(((service_object *)object)->calls);
}

static PyMethodDef methods[] = {
    {"serve", serve, METH_VARARGS, NULL}, {"cache_stats", cache_stats, METH_NOARGS, NULL}, {0}};
static PyGetSetDef attributes[] = {{"calls", get_calls, NULL, NULL, NULL}, {0}};

static PyTypeObject service_type = {.ob_base = {PyObject_HEAD_INIT(NULL) 0},
                                    .tp_name = "skewd._engine.Service",
                                    .tp_basicsize = sizeof(service_object),
                                    .tp_flags = Py_TPFLAGS_DEFAULT,
                                    .tp_new = create,
                                    .tp_dealloc = destroy,
                                    .tp_methods = methods,
                                    .tp_getset = attributes};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "skewd._engine", .m_size = -1};

PyMODINIT_FUNC PyInit__engine(void) {
    if (PyType_Ready(&extension_answer_type) < 0)
        return NULL;
    PyObject *module = PyModule_Create(&definition);
    PyObject *limits = module ? extension_limits_default() : NULL;
    if (!limits || PyObject_SetAttrString(module, "LIMITS", limits) < 0 ||
        PyModule_AddType(module, &service_type) < 0)
        Py_CLEAR(module);
    Py_XDECREF(limits);
#ifdef Py_GIL_DISABLED
    if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED) < 0)
        Py_CLEAR(module);
#endif
    return module;
}
