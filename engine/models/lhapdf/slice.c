/* A member at one scale, as the parts of a double distribution. */
#include "engine/models/lhapdf/member.h"
#include "engine/models/source.h"
#include "engine/models/spline.h"

#include <string.h>

/* A scale that is the square of a knot but for rounding lies on that knot. */
#define ROUNDING 1e-12

typedef struct {
    const sk_block *block;
    size_t first; /* the Q knot of weights[1] */
    double weights[SK_SPLINE_KNOTS];
    skew_source *source;
    skew_pdf pdf;
    double *room; /* for the values of the next part */
} slice;

void skew_lhapdf_range(const skew_lhapdf *member, double *q2_min, double *q2_max) {
    const sk_block *last = &member->blocks[member->block_count - 1];
    *q2_min = member->blocks->q[0] * member->blocks->q[0];
    *q2_max = last->q[last->q_count - 1] * last->q[last->q_count - 1];
}

static double value_at(const slice *work, int id, size_t knot) {
    const sk_block *block = work->block;
    int column = block->column[SK_GLUON_SLOT + id];
    const double *values = block->values + knot * block->q_count * block->columns;
    double sum = 0;
    for (size_t k = 0; k < SK_SPLINE_KNOTS && column >= 0; k++)
        if (work->weights[k] != 0)
            sum += work->weights[k] * values[(work->first + k - 1) * block->columns + column];
    return sum;
}

static void add_part(slice *work, skew_component component, bool sea) {
    int id = (int)component; /* the components are in the order of the PDG ids */
    bool valence = component != SKEW_GLUON && !sea, zero = true;
    for (size_t i = 0; i + 1 < work->pdf.count; i++) {
        double antiquark = value_at(work, -id, i);
        work->room[i] = valence ? value_at(work, id, i) - antiquark : antiquark;
        zero &= work->room[i] == 0;
    }
    if (zero)
        return;
    skew_part *part = &work->source->parts[work->source->count++];
    *part = (skew_part){.kind = SKEW_PART_PDF,
                        .component = component,
                        .model = {.b = valence ? 1 : 2, .sea = sea},
                        .pdf = work->pdf};
    part->pdf.values = work->room;
    work->room += work->pdf.count;
}

/* On a knot that two blocks share, the upper one counts. */
static const sk_block *block_at(const skew_lhapdf *member, double q) {
    const sk_block *block = &member->blocks[member->block_count - 1];
    while (block > member->blocks && q < block->q[0] * (1 - ROUNDING))
        block--;
    return block;
}

skew_status skew_source_create_lhapdf(const skew_lhapdf *member, double q2, skew_source **source) {
    if (!member || !source)
        return SKEW_ERROR_ARGUMENT;
    double q2_min, q2_max, q = sqrt(q2);
    skew_lhapdf_range(member, &q2_min, &q2_max);
    if (!(q2 >= q2_min * (1 - ROUNDING) && q2 <= q2_max * (1 + ROUNDING)))
        return SKEW_ERROR_SOURCE_SCALE;
    const sk_block *block = block_at(member, q);
    slice work = {.block = block, .first = sk_spline_find(block->q, block->q_count, q)};
    bool linear = block->q_count == 2;
    sk_interval interval = sk_spline_interval(block->q, block->q_count, linear, work.first);
    sk_spline_weights(&interval, log(q), work.weights, 1);

    size_t count = block->x_count + (block->x[block->x_count - 1] < 1);
    void *memory;
    if (!(work.source =
              sk_source_allocate(SK_SLOTS, (SK_SLOTS + 1) * count * sizeof(double), &memory)))
        return SKEW_ERROR_MEMORY;
    double *x = memcpy(memory, block->x, block->x_count * sizeof *x);
    x[count - 1] = 1;
    work.pdf = (skew_pdf){.count = count, .x = x, .linear = linear};
    work.room = x + count;
    for (skew_component c = SKEW_GLUON; c < SKEW_COMPONENTS; c++) {
        add_part(&work, c, false);
        if (c != SKEW_GLUON)
            add_part(&work, c, true);
    }
    *source = work.source;
    return SKEW_OK;
}
