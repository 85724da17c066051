/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_POPUP_H
#define LCDCTL_POPUP_H

void command_popup(char **args);

#endif /* LCDCTL_POPUP_H */
