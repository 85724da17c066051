/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_BUS_H
#define RUN_BUS_H

#include <stdbool.h>
#include <sys/uio.h>

/* What these return if a call is none of theirs. Otherwise it is a result or a negative errno. */
#define NOT_OURS	(-4096)

/* All may change errno. */
long bus_open(const char *path, int flags);
long bus_ioctl(int fd, unsigned long request, void *argument);
long bus_transfer(int fd, void *bytes, size_t count, bool reading);
long bus_transfer_parts(int fd, const struct iovec *parts, int count, bool reading);

#endif /* RUN_BUS_H */
