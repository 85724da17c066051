/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_MODULES_H
#define DOCTOR_MODULES_H

#include <stdbool.h>

bool check_module(void);
bool is_installed(const char *module);

#endif /* DOCTOR_MODULES_H */
