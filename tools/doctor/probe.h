/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PROBE_H
#define DOCTOR_PROBE_H

#include "board/displays.h"

void explain_unbound(const struct display *display);
const char *deferral_of(const char *device);

#endif /* DOCTOR_PROBE_H */
