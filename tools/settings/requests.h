/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REQUESTS_H
#define LCDCTL_REQUESTS_H

void command_clear(char **args);
void command_cursor(char **args);
void command_geometry(char **args);
void command_home(char **args);
void command_info(char **args);
void command_repair(char **args);
void command_shift(char **args);

#endif /* LCDCTL_REQUESTS_H */
