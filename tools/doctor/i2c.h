/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_I2C_H
#define DOCTOR_I2C_H

#include "board/wiring.h"

/* A client is its folder in sysfs. */
void explain_silence(const char *client);
void check_led_chip(const char *client);
int open_expander(const char *client);
void set_expander(int bus, enum link link, __u8 used, __u8 high);

#endif /* DOCTOR_I2C_H */
