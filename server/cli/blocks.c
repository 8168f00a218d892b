#include "server/cli/blocks.h"

#include "server/settings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_START "# skewd: q2 = "
#define BEFORE_XI ", xi = "
#define BEFORE_SPIN ", "

const char *cli_spin_name(const char *given) {
    int initial = given ? tolower((unsigned char)*given) : 'u';
    return initial == 'p' ? "polarized" : initial == 't' ? "transversity" : "unpolarized";
}

void cli_write_block_start(api_buffer *out, cli_kinematics kinematics) {
    api_buffer_text(out, BLOCK_START);
    api_buffer_number(out, kinematics.q2);
    api_buffer_text(out, BEFORE_XI);
    api_buffer_number(out, fabs(kinematics.xi));
    api_buffer_text(out, BEFORE_SPIN);
    api_buffer_text(out, kinematics.spin);
    api_buffer_text(out, "\n");
}

static char *find_block(char *from, char *end) {
    char *block = memmem(from, (size_t)(end - from), BLOCK_START, strlen(BLOCK_START));
    return block ? block : end;
}

static double number_after(const char *line, const char *label) {
    const char *found = strstr(line, label);
    return found ? strtod(found + strlen(label), NULL) : NAN;
}

static cli_kinematics read_block_start(const char *block, const char *end) {
    char line[128] = "";
    memcpy(line, block,
           (size_t)(end - block) < sizeof line ? (size_t)(end - block) : sizeof line - 1);
    line[strcspn(line, "\r\n")] = '\0';
    const char *spin = strrchr(line, ',');
    return (cli_kinematics){number_after(line, BLOCK_START), number_after(line, BEFORE_XI),
                            cli_spin_name(spin ? spin + strspn(spin, BEFORE_SPIN) : NULL)};
}

/* To six digits, so that a scale may be typed rounded. */
static bool same_kinematics(cli_kinematics found, cli_kinematics wanted) {
    const double rounding = 5e-6;
    return fabs(found.q2 - wanted.q2) <= rounding * found.q2 &&
           fabs(found.xi - fabs(wanted.xi)) <= rounding * found.xi &&
           strcmp(found.spin, wanted.spin) == 0;
}

bool cli_select_block(char *text, size_t size, const char *file, cli_kinematics wanted) {
    char *end = text + size, *first = find_block(text, end);
    if (first == end)
        return true;
    cli_kinematics found = read_block_start(first, end);
    if (find_block(first + 1, end) == end) {
        if (!same_kinematics(found, wanted))
            complain("warning: %s was written for --xi %g --from %g --spin %s, and the flags "
                     "differ (other_kinematics)",
                     file, found.xi, found.q2, found.spin);
        return true;
    }
    bool kept = false;
    for (char *block = first, *next; block < end; block = next) {
        next = find_block(block + 1, end);
        if (same_kinematics(read_block_start(block, next), wanted))
            kept = true;
        else
            for (char *c = block; c < next; c++)
                if (*c != '\n' && *c != '\r')
                    *c = ' ';
    }
    return kept || complain("%s holds several tables, and the flags choose none of them; the "
                            "first is for --xi %g --from %g --spin %s",
                            file, found.xi, found.q2, found.spin);
}
