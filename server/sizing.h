/* Defaults that depend on the machine, or on the container's share of it. */
#ifndef SERVER_SIZING_H
#define SERVER_SIZING_H

#include "server/settings.h"

/* A thread may keep this much freed memory, so that its next request takes no page faults. */
#define SIZING_THREAD_SLACK (16 * MEGABYTE)

typedef struct {
    double cores;
    size_t memory_bytes;
} machine_share;

machine_share machine_measure(void);

/* Lowers `share` to the limits of the control groups (v1 or v2) that the file `membership` lists,
 * and of their ancestors, in the hierarchy mounted at `root`. */
void machine_apply_cgroups(machine_share *share, const char *membership, const char *root);

/* Chooses every CONFIG_AUTO setting, and shares out the memory. Complains if it is too little. */
bool config_fit(server_config *config, machine_share share);

#endif
