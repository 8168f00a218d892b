#include "api/python/extension/answer.h"

typedef struct {
    PyObject base;
    api_answer answer;
} answer_object;

static int share(PyObject *self, Py_buffer *view, int flags) {
    const api_answer *answer = &((answer_object *)self)->answer;
    bool is_static = !answer->allocation;
    return PyBuffer_FillInfo(view, self, (void *)answer->body, (Py_ssize_t)answer->size, is_static,
                             flags);
}

static void destroy(PyObject *self) {
    free(((answer_object *)self)->answer.allocation);
    PyObject_Free(self);
}

static PyBufferProcs as_buffer = {.bf_getbuffer = share};

PyTypeObject extension_answer_type = {.ob_base = {PyObject_HEAD_INIT(NULL) 0},
                                      .tp_name = "skewd._engine.Answer",
                                      .tp_basicsize = sizeof(answer_object),
                                      .tp_flags = Py_TPFLAGS_DEFAULT,
                                      .tp_dealloc = destroy,
                                      .tp_as_buffer = &as_buffer};

PyObject *extension_answer_wrap(api_answer answer) {
    answer_object *owner = PyObject_New(answer_object, &extension_answer_type);
    if (!owner) {
        free(answer.allocation);
        return NULL;
    }
    owner->answer = answer;
    PyObject *view = PyMemoryView_FromObject(&owner->base);
    Py_DECREF(owner);
    return view ? Py_BuildValue("iN", answer.status, view) : NULL;
}
