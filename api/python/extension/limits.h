/* The limits of a service, under the names of the server's flags: max_batch for --max-batch. */
#ifndef EXTENSION_LIMITS_H
#define EXTENSION_LIMITS_H

#include <Python.h>

#include "api/api.h"

/* A new dict of the defaults. */
PyObject *extension_limits_default(void);
/* From a dict like that one, whose numbers have been checked. False with an exception set. */
bool extension_limits_read(PyObject *dict, api_limits *limits);

#endif
