// SPDX-License-Identifier: GPL-2.0
/*
 * What is to be shown: the users' screen, or what stands in front of it
 */
#include <linux/errno.h>
#include <linux/minmax.h>

#include "draw/scene.h"
#include "light/color.h"
#include "terminal/terminal.h"

#define LINGER_MS	50
#define FLASH_MS	4000	/* as long as in the stock driver */

/* Return: 0 with the lock held, or -ENODEV without. */
int textlcd_scene_lock(struct textlcd_scene *scene)
{
	mutex_lock(&scene->lock);
	if (!scene->gone)
		return 0;

	mutex_unlock(&scene->lock);
	return -ENODEV;
}

void textlcd_scene_unlock(struct textlcd_scene *scene)
{
	mutex_unlock(&scene->lock);
}

void textlcd_scene_init(struct textlcd_scene *scene, const struct textlcd_layout *layout,
			bool charlcd, u32 missing_modes)
{
	textlcd_screen_init(&scene->screen, layout, charlcd);
	scene->screen.requests = 0;
	scene->screen.before_clear = &scene->before_clear;
	scene->missing_modes = missing_modes;
	scene->lighting.percent = 100;
	scene->lighting.color = TEXTLCD_WHITE;
}

/*
 * A redraw often comes in several writes, of which the first clears. So the glass keeps the
 * text from before a clear for a while, and then changes only the cells that differ. Each
 * further clear ends a finished screen, so a writer that never pauses still gets frames.
 */
static void linger(struct textlcd_scene *scene)
{
	scene->linger_ends = ktime_add_ms(ktime_get(), LINGER_MS);
	scene->before_clear_due = scene->untaken;
}

void textlcd_scene_edited(struct textlcd_scene *scene)
{
	u8 requests = scene->screen.requests;

	if (requests & TEXTLCD_REQUEST_LINGER && !scene->banner_shown)
		linger(scene);
	if (requests & TEXTLCD_REQUEST_FLASH)
		scene->flash_ends = ktime_add_ms(ktime_get(), FLASH_MS);
	if (requests & TEXTLCD_REQUEST_SWITCH) {
		scene->lighting.switches++;
		scene->light_ends = 0;
	}
	/* The start-up blanks the glass, so there is no old text to keep. */
	if (requests & TEXTLCD_REQUEST_RESTART)
		scene->linger_ends = 0;

	scene->screen.modes &= ~scene->missing_modes;
	scene->before_clear.modes &= ~scene->missing_modes;
	scene->screen.requests &= TEXTLCD_REQUEST_RESTART;
	scene->banner_shown = false;
	scene->untaken = true;
}

/* Let no old text stand any longer. Return: whether there was any. */
bool textlcd_scene_hurry(struct textlcd_scene *scene)
{
	bool lingered = scene->linger_ends;

	scene->linger_ends = 0;
	return lingered;
}

static bool has_ended(ktime_t *ends)
{
	if (!*ends || ktime_get() < *ends)
		return false;

	*ends = 0;
	return true;
}

/* Return: whether the time has changed what is to be shown. */
bool textlcd_scene_pass_time(struct textlcd_scene *scene)
{
	bool changed = has_ended(&scene->light_ends);

	if (changed)
		scene->screen.modes &= ~TEXTLCD_MODE_BACKLIGHT;
	changed |= has_ended(&scene->flash_ends);
	changed |= has_ended(&scene->linger_ends);
	return changed;
}

/* Return: when textlcd_scene_pass_time() will have something to do, or KTIME_MAX. */
ktime_t textlcd_scene_next_change(const struct textlcd_scene *scene)
{
	return min3(scene->light_ends ?: KTIME_MAX, scene->flash_ends ?: KTIME_MAX,
		    scene->linger_ends ?: KTIME_MAX);
}

/* Bring the worker's copies up to date. Return: whether the controllers are to start again. */
bool textlcd_scene_take(struct textlcd_scene *scene, struct textlcd_screen *screen,
			struct textlcd_lighting *lighting)
{
	const struct textlcd_screen *visible = textlcd_scene_visible(scene);
	bool restart = scene->screen.requests & TEXTLCD_REQUEST_RESTART;

	if (!scene->linger_ends) {
		*screen = *visible;
		scene->untaken = false;
	} else if (scene->before_clear_due) {
		*screen = scene->before_clear;
		scene->before_clear_due = false;
	}
	*lighting = scene->lighting;
	lighting->on = visible->modes & TEXTLCD_MODE_BACKLIGHT || scene->flash_ends;
	scene->screen.requests = 0;
	return restart;
}

/* The message is UTF-8 whatever the screen's modes, and its beginning never scrolls away. */
void textlcd_scene_show_banner(struct textlcd_scene *scene, const char *message)
{
	struct textlcd_screen *banner = &scene->banner;
	struct textlcd_terminal terminal = { };

	textlcd_screen_init(banner, &scene->screen.layout, false);
	for (; *message && banner->cursor.row < banner->layout.rows; message++) {
		if (banner->cursor.row == banner->layout.rows - 1)
			textlcd_screen_set_modes(banner, TEXTLCD_MODE_WRAP, 0);
		textlcd_terminal_write(&terminal, banner, message, 1);
	}
	scene->banner_shown = true;
}
