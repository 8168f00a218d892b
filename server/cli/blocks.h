/* Our own output as input. It has one block per scale, which starts with its kinematics. */
#ifndef CLI_BLOCKS_H
#define CLI_BLOCKS_H

#include "api/formats/buffer.h"

typedef struct {
    double q2, xi;
    const char *spin; /* static */
} cli_kinematics;

/* The full name of a spin that the API accepts, or of the default for NULL. */
const char *cli_spin_name(const char *given);

void cli_write_block_start(api_buffer *out, cli_kinematics kinematics);

/* Of several blocks, blanks out all but the one wanted, so that lines keep their numbers; false,
 * with a message, if it is not there. A single block is kept, with a warning if it differs. */
bool cli_select_block(char *text, size_t size, const char *file, cli_kinematics wanted);

#endif
