/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "field/field.h"

#define PAGE_MS		3000

size_t page_draw(const struct field *field, unsigned int rows, const struct text *text,
		 size_t *step);
void command_page(char **args);

#endif /* LCDCTL_PAGE_H */
