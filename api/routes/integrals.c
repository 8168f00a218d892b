#include "api/routes/integrals.h"

void api_integrals_contents(const api_evolution *evolution, double members,
                            api_contents *contents) {
    const sk_evolve_call *call = &evolution->call;
    double count = (double)sk_integrand_count(&call->integrands),
           arrays = (double)call->scales * (double)call->component_count;
    if (count == 0)
        return;
    contents->packed += arrays * members * count;
    contents->printed += arrays * (3 * members + count + 16); /* stand for brackets and keys */
}

static void write_slice(api_writer *writer, const char *name, const api_integrals *integrals,
                        const double *values, size_t total, size_t first, size_t count) {
    if (integrals->columns > 0) {
        api_write_array(writer, name, values + first * integrals->columns, count,
                        integrals->columns);
        return;
    }
    size_t members = integrals->axis > 0 ? integrals->axis : 1;
    double *slice = api_writer_take(writer, members * count);
    for (size_t m = 0; m < members; m++) {
        for (size_t i = 0; i < count; i++) {
            double value = slice[m * count + i] = values[m * integrals->step * total + first + i];
            writer->json.not_finite |= writer->nulls ? isinf(value) : !isfinite(value);
        }
    }
    api_write_array(writer, name, slice, integrals->axis, count);
}

static void write_moments(api_writer *writer, const char *name, const sk_evolve_call *call,
                          const api_integrals *integrals, const double *const *values) {
    api_write_open(writer, name);
    for (size_t i = 0; i < call->component_count; i++) {
        skew_component c = call->components[i];
        writer->nulls = c == SKEW_GLUON;
        write_slice(writer, skew_component_name(call->gpd->layout, c), integrals, values[c],
                    sk_integrand_count(&call->integrands), 0, call->integrands.moment_count);
    }
    writer->nulls = false;
    api_write_close(writer);
}

static void write_ioffe(api_writer *writer, const sk_evolve_call *call,
                        const api_integrals *integrals, skew_component c) {
    size_t total = sk_integrand_count(&call->integrands), first = call->integrands.moment_count,
           count = call->integrands.ioffe_count;
    api_write_open(writer, skew_component_name(call->gpd->layout, c));
    write_slice(writer, "re", integrals, integrals->values[c], total, first, count);
    write_slice(writer, "im", integrals, integrals->values[c], total, first + count, count);
    if (integrals->errors[c]) {
        size_t members = integrals->axis > 0 ? integrals->axis : 1;
        double *moduli = api_writer_take(writer, members * count);
        for (size_t m = 0; m < members; m++) {
            const double *re = integrals->errors[c] + m * integrals->step * total + first;
            for (size_t i = 0; i < count; i++)
                moduli[m * count + i] = hypot(re[i], re[count + i]);
        }
        api_write_array(writer, "error_estimate", moduli, integrals->axis, count);
    }
    api_write_close(writer);
}

void api_write_integrals(api_writer *writer, const api_evolution *evolution,
                         const api_integrals *integrals) {
    const sk_evolve_call *call = &evolution->call;
    if (call->integrands.moment_count > 0) {
        write_moments(writer, "moments", call, integrals, integrals->values);
        if (integrals->errors[call->components[0]])
            write_moments(writer, "moments_error_estimate", call, integrals, integrals->errors);
    }
    if (call->integrands.ioffe_count == 0)
        return;
    api_write_open(writer, "ioffe");
    for (size_t i = 0; i < call->component_count; i++)
        write_ioffe(writer, call, integrals, call->components[i]);
    api_write_close(writer);
}
