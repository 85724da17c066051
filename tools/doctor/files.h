/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_FILES_H
#define DOCTOR_FILES_H

#include "core/args.h"

/* The strings and lists that these return last until exit. A list ends with NULL. */
__printf(1, 2) char *text_of(const char *format, ...);
__printf(1, 2) char **paths_like(const char *format, ...);
__printf(1, 2) bool exists(const char *format, ...);
char *read_all(const char *path, size_t *size);
char *read_text(const char *path);
char *next_line(char **text);

#endif /* DOCTOR_FILES_H */
