/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_FAMILY_H
#define RUN_FAMILY_H

#include <sys/types.h>

int family_watch(pid_t first, const char *mark, int ring_file);
int family_admit(int ring_file);

#endif /* RUN_FAMILY_H */
