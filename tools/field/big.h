/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BIG_H
#define LCDCTL_BIG_H

void command_big(char **args);

#endif /* LCDCTL_BIG_H */
