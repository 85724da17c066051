/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ROWS_H
#define LCDCTL_ROWS_H

void command_marquee(char **args);
void command_row(char **args);

#endif /* LCDCTL_ROWS_H */
