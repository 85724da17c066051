/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PINS_H
#define DOCTOR_PINS_H

#include "board/wiring.h"

void check_holders(const struct wiring *wiring);
void check_pinmux(const struct wiring *wiring, bool bound);
void check_pwm_channels(const char *node);
void check_rw(const struct wiring *wiring);

#endif /* DOCTOR_PINS_H */
