/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PROGRAMS_H
#define PROGRAMS_H

void measure_programs(void);

#endif /* PROGRAMS_H */
