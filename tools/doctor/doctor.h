/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

void command_doctor(char **args);

#endif /* DOCTOR_DOCTOR_H */
