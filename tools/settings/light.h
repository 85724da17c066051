/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

void command_backlight(char **args);
void command_contrast(char **args);
void print_light(void);

#endif /* LCDCTL_LIGHT_H */
