/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_MIRROR_H
#define RUN_MIRROR_H

#include "run/glass.h"

/**
 * struct mirror - A backpack in software, and the display that follows it
 * @backpack: what the program drives
 * @glass: what shows it
 * @now: in ms, as the caller keeps it
 * @last_byte: when the program last sent one
 * @stale: the display has yet to follow that
 * @cleared: when the text that is held back began with a clear; 0 if none is
 * @has_text: some has been written since the last clear
 * @had_text: or ever
 * @settling_ms: the pause after which the modes are meant to stay; 0 if they are
 */
struct mirror {
	struct backpack backpack;
	struct glass glass;
	long long now;
	long long last_byte;
	bool stale;
	long long cleared;
	bool has_text;
	bool had_text;
	int settling_ms;
};

void mirror_start(struct mirror *mirror);
void mirror_write(struct mirror *mirror, u8 levels);
bool mirror_update(struct mirror *mirror);
void mirror_flush(struct mirror *mirror);

#endif /* RUN_MIRROR_H */
