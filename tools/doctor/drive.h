/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_DRIVE_H
#define DOCTOR_DRIVE_H

#include "board/displays.h"

void drive_wire(const struct display *display, const char *name);

#endif /* DOCTOR_DRIVE_H */
