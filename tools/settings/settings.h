/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

void command_display(char **args);
void command_rom(char **args);
void command_set(char **args);
const char *rom_name(void);

#endif /* LCDCTL_SETTINGS_H */
