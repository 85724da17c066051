/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_H
#define LCDCTL_GLYPH_H

void command_glyph(char **args);

#endif /* LCDCTL_GLYPH_H */
