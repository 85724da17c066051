/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NEIGHBOUR_H
#define NEIGHBOUR_H

void measure_neighbour(void);

#endif /* NEIGHBOUR_H */
