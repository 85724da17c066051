/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PRINT_H
#define LCDCTL_PRINT_H

void command_print(char **args);

#endif /* LCDCTL_PRINT_H */
