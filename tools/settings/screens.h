/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCREENS_H
#define LCDCTL_SCREENS_H

void command_reset(char **args);
void command_show(char **args);
void print_screens(void);
char *covering_programs(int fd);

#endif /* LCDCTL_SCREENS_H */
