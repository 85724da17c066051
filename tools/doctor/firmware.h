/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_FIRMWARE_H
#define DOCTOR_FIRMWARE_H

const char *firmware_folder(void);
void check_config(void);
void explain_no_display(void);

#endif /* DOCTOR_FIRMWARE_H */
