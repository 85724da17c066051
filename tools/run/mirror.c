// SPDX-License-Identifier: GPL-2.0
/*
 * When the display follows the backpack: not in the middle of a redraw, or of a start-up
 */
#include "run/mirror.h"

#define PAUSE_MS	30	/* ends a redraw */
#define LONGEST_HOLD_MS	500
#define START_UP_MS	500	/* a start-up may sleep this long between two instructions */

static void show(struct mirror *mirror)
{
	if (mirror->had_text)
		glass_claim(&mirror->glass);
	glass_show(&mirror->glass, &mirror->backpack, !mirror->settling_ms);
	mirror->cleared = 0;
}

/* A clear ends a finished screen too, so a program that never pauses still gets frames. */
static void watch(struct backpack *backpack, const struct chip *chip, unsigned int word)
{
	struct mirror *mirror = container_of(backpack, struct mirror, backpack);

	if (word == CHIP_CLEAR) {
		if (mirror->has_text)
			show(mirror);
		mirror->cleared = mirror->cleared ?: mirror->now;
		mirror->has_text = false;
	} else if (chip_is_function_set(word)) {
		mirror->settling_ms = START_UP_MS;
	} else if (word & CHIP_DATA && !chip->in_cgram) {
		mirror->settling_ms = 0;
		mirror->has_text = true;
		mirror->had_text = true;
	}
}

/* Call this with the pins and the glass's device set, and all else zero. */
void mirror_start(struct mirror *mirror)
{
	mirror->backpack.watch = watch;
	/* Many programs begin by setting all the pins low, the light's too. */
	mirror->settling_ms = PAUSE_MS;
	glass_copy_to(&mirror->glass, &mirror->backpack);
}

void mirror_write(struct mirror *mirror, u8 levels)
{
	backpack_write(&mirror->backpack, levels);
	mirror->last_byte = mirror->now;
	mirror->stale = true;
}

/* Show what is due. Return: whether to come back soon, even if the program sends no more. */
bool mirror_update(struct mirror *mirror)
{
	long long pause = mirror->now - mirror->last_byte;

	if (!mirror->stale)
		return false;
	if (pause >= mirror->settling_ms)
		mirror->settling_ms = 0;
	if (mirror->cleared && pause < PAUSE_MS && mirror->now - mirror->cleared < LONGEST_HOLD_MS)
		return true;

	show(mirror);
	mirror->stale = mirror->settling_ms;
	return true;
}

/* The program has ended, so nothing is worth waiting for. */
void mirror_flush(struct mirror *mirror)
{
	mirror->settling_ms = 0;
	if (mirror->stale)
		show(mirror);
	mirror->stale = false;
}
