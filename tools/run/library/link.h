/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_LINK_H
#define RUN_LINK_H

#include <stdbool.h>
#include <stddef.h>

/* Those that return an int give 0 or a negative errno. All may change errno. */
bool link_has_bus(int bus);
bool link_has_address(unsigned long address);
int link_attach(void);
int link_write(const void *bytes, size_t count);
int link_write_byte(unsigned char byte);
int link_read(void *bytes, size_t count);

#endif /* RUN_LINK_H */
