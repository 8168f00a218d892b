/* The format lhagrid1: a header, then blocks that each end in `---`. A block has a line of x knots,
 * one of Q knots, one of PDG ids, and a line of values for each x and Q, with Q running fastest. */
#include "engine/models/lhapdf/member.h"
#include "engine/models/lhapdf/scanner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_KNOTS = 2000 };

typedef struct {
    sk_scanner text;
    skew_lhapdf *member;
    const char *reason; /* of a failure; NULL if memory ran out */
    double numbers[MOST_KNOTS];
    size_t count;
    /* Of the block that is being read, in the order of the file. */
    size_t x_count, id_count;
    bool repeated[MOST_KNOTS], kept[MOST_KNOTS];
} reader;

static bool fail(reader *work, const char *reason) {
    work->reason = reason;
    return false;
}

static double *take(reader *work, size_t count) {
    work->member->bytes += count * sizeof(double);
    return malloc((count + 1) * sizeof(double));
}

/* Goes to the next line, and reads its numbers. */
static bool read_line(reader *work) {
    sk_scanner *text = &work->text;
    sk_scanner_next_line(text);
    if (text->at == text->end)
        return fail(work, "the file ends inside a block, so it was cut short");
    if (sk_scanner_at_separator(text))
        return fail(work, "the block ends before it has a line for each x and Q");
    for (work->count = 0; sk_scanner_has_more(text); work->count++) {
        if (work->count == MOST_KNOTS)
            return fail(work, "a line may have at most 2,000 numbers");
        if (!sk_scanner_number(text, &work->numbers[work->count]))
            return fail(work, "expected finite numbers with blanks between them");
    }
    return true;
}

/* Of a repeated knot the first counts. A knot that is 1 but for rounding is 1. */
static bool read_x(reader *work, sk_block *block) {
    if (!read_line(work) || !(block->x = take(work, work->count)))
        return false;
    work->x_count = work->count;
    double last = 0;
    for (size_t i = 0; i < work->count; i++) {
        double x = fabs(work->numbers[i] - 1) < 1e-12 ? 1 : work->numbers[i];
        if (x < 1e-30 || x > 1 || x < last)
            return fail(work, "the x knots must ascend, from at least 1e-30 to at most 1");
        work->repeated[i] = x <= last * (1 + 1e-12);
        if (!work->repeated[i])
            block->x[block->x_count++] = last = x;
    }
    return block->x_count >= 2 || fail(work, "a block needs at least two x knots");
}

static bool read_q(reader *work, sk_block *block) {
    if (!read_line(work) || !(block->q = take(work, work->count)))
        return false;
    block->q_count = work->count;
    memcpy(block->q, work->numbers, work->count * sizeof(double));
    for (size_t i = 0; i < work->count; i++)
        if (block->q[i] <= (i > 0 ? block->q[i - 1] * (1 + 1e-12) : 1e-15) || block->q[i] > 1e15)
            return fail(work, "the Q knots must ascend, between 1e-15 and 1e15 GeV");
    if (block->q_count < 2)
        return fail(work, "a block needs at least two Q knots");
    if (block == work->member->blocks)
        return true;
    double shared = block[-1].q[block[-1].q_count - 1];
    return fabs(block->q[0] / shared - 1) < 1e-4 ||
           fail(work, "a block must start at the Q at which the one before it ends");
}

static bool read_ids(reader *work, sk_block *block) {
    if (!read_line(work))
        return false;
    work->id_count = work->count;
    for (int slot = 0; slot < SK_SLOTS; slot++)
        block->column[slot] = -1;
    for (size_t i = 0; i < work->count; i++) {
        double id = work->numbers[i] == 21 ? 0 : work->numbers[i];
        if (id != floor(id))
            return fail(work, "expected the PDG ids of the partons, which are whole numbers");
        work->kept[i] = fabs(id) <= SK_GLUON_SLOT;
        if (!work->kept[i])
            continue;
        int *column = &block->column[(int)id + SK_GLUON_SLOT];
        if (*column >= 0)
            return fail(work, "a parton is named twice");
        *column = (int)block->columns++;
    }
    return block->columns > 0 || fail(work, "the PDG ids name no quark and no gluon");
}

static bool read_values(reader *work, sk_block *block) {
    /* A number takes two characters or more, so a short text cannot ask for much memory. */
    size_t most = (size_t)(work->text.end - work->text.at) / 2 + 1;
    size_t count = block->x_count * block->q_count * block->columns;
    double *next = block->values = take(work, count < most ? count : most);
    for (size_t line = 0; next && line < work->x_count * block->q_count; line++) {
        if (!read_line(work))
            return false;
        if (work->count != work->id_count)
            return fail(work, work->text.at == work->text.end
                                  ? "the file ends inside a line, so it was cut short"
                                  : "expected one value for each of the block's PDG ids");
        for (size_t i = 0; i < work->count && !work->repeated[line / block->q_count]; i++)
            if (work->kept[i])
                *next++ = work->numbers[i];
    }
    return next != NULL;
}

/* From the `---` before it to its own. */
static bool read_block(reader *work, sk_block *block) {
    if (!read_x(work, block) || !read_q(work, block) || !read_ids(work, block) ||
        !read_values(work, block))
        return false;
    sk_scanner_next_line(&work->text);
    return sk_scanner_at_separator(&work->text) ||
           fail(work, work->text.at == work->text.end
                          ? "the file ends without its last ---, so it was cut short"
                          : "expected --- after a line for each x and Q");
}

static bool is_last_line(sk_scanner text) {
    sk_scanner_next_line(&text);
    return text.at == text.end;
}

static bool read_member(reader *work) {
    skew_lhapdf *member = work->member;
    for (; !sk_scanner_at_separator(&work->text); sk_scanner_next_line(&work->text))
        if (work->text.at == work->text.end)
            return fail(work, "no line --- ends the header");
    while (!is_last_line(work->text)) {
        if (member->block_count == SK_MOST_BLOCKS)
            return fail(work, "a member may have at most 64 blocks");
        if (!read_block(work, &member->blocks[member->block_count++]))
            return false;
    }
    return member->block_count > 0 || fail(work, "the file ends after its header");
}

skew_status skew_lhapdf_create(const char *text, size_t size, skew_text_fault *fault,
                               skew_lhapdf **member) {
    if (!text || !member)
        return SKEW_ERROR_ARGUMENT;
    reader work = {.text = sk_scanner_start(text, size), .member = calloc(1, sizeof **member)};
    if (work.member && read_member(&work)) {
        *member = work.member;
        return SKEW_OK;
    }
    skew_lhapdf_destroy(work.member);
    if (fault && work.reason)
        *fault = (skew_text_fault){work.text.line, work.reason};
    return work.reason ? SKEW_ERROR_PDF : SKEW_ERROR_MEMORY;
}

size_t skew_lhapdf_bytes(const skew_lhapdf *member) {
    return sizeof *member + member->bytes;
}

void skew_lhapdf_destroy(skew_lhapdf *member) {
    for (size_t i = 0; member && i < member->block_count; i++) {
        free(member->blocks[i].x);
        free(member->blocks[i].q);
        free(member->blocks[i].values);
    }
    free(member);
}
