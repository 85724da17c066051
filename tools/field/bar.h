/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BAR_H
#define LCDCTL_BAR_H

void command_bar(char **args);

#endif /* LCDCTL_BAR_H */
