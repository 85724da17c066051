/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_SUPPLIERS_H
#define DOCTOR_SUPPLIERS_H

#include "board/displays.h"

void check_suppliers(const struct display *display);

#endif /* DOCTOR_SUPPLIERS_H */
