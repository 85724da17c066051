/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCREEN_H
#define LCDCTL_SCREEN_H

void command_clear(char **args);
void command_cursor(char **args);
void command_geometry(char **args);
void command_home(char **args);
void command_info(char **args);
void command_repair(char **args);
void command_shift(char **args);
void command_show(char **args);

#endif /* LCDCTL_SCREEN_H */
