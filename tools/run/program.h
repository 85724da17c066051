/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_PROGRAM_H
#define RUN_PROGRAM_H

char *find_library(void);
void check_program(const char *name, const char *library);

#endif /* RUN_PROGRAM_H */
