/* An answer's body as a Python buffer, so that numpy arrays can be views of it. */
#ifndef EXTENSION_ANSWER_H
#define EXTENSION_ANSWER_H

#include <Python.h>

#include "api/formats/problem.h"

extern PyTypeObject extension_answer_type;

/* (status, memoryview). Takes the answer's memory over, also when it fails. */
PyObject *extension_answer_wrap(api_answer answer);

#endif
