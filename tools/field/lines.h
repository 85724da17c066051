/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LINES_H
#define LCDCTL_LINES_H

#include "charset/unicode.h"
#include "field/field.h"
#include "text/input.h"

/**
 * struct lines - The texts that a field is given
 * @field: the field
 * @input: where they come from
 * @stream: each line is a text
 * @limit: the most cells in a text
 * @next: the text that is being read
 * @joining: what its next character may join
 * @overlong: it was cut, and the rest of its line is to be skipped
 * @line: its number, from 1
 * @shown: the last good text, with a zero after it
 * @has_come: that is new; for the caller to reset
 * @restarts: and is no mere update of the one before; likewise
 */
struct lines {
	const struct field *field;
	struct input input;
	bool stream;
	size_t limit;
	struct text next;
	struct textlcd_text joining;
	bool overlong;
	size_t line;
	struct text shown;
	bool has_come;
	bool restarts;
};

void lines_open(struct lines *lines, const struct field *field, char **args);
bool lines_read(struct lines *lines);
bool lines_can_preview(const struct lines *lines);
void lines_preview(struct lines *lines);
void lines_close(struct lines *lines);

#endif /* LCDCTL_LINES_H */
