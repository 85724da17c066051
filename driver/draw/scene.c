// SPDX-License-Identifier: GPL-2.0
/*
 * What is to be shown: a list of screens, the choice of one, and what they have in common
 */
#include <linux/errno.h>
#include <linux/minmax.h>

#include "draw/scene.h"
#include "terminal/terminal.h"

#define FLASH_MS	4000	/* as long as in the stock driver */

#define DISPLAY_MODES	(TEXTLCD_MODE_BACKLIGHT | TEXTLCD_MODE_ONE_LINE | TEXTLCD_MODE_TALL_FONT)

#define for_each_layer(layer, scene)	list_for_each_entry(layer, &(scene)->layers, link)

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
	textlcd_layer_init(&scene->shared, layout, charlcd, -1);
	INIT_LIST_HEAD(&scene->layers);
	list_add(&scene->shared.link, &scene->layers);
	scene->modes = scene->shared.screen.modes & DISPLAY_MODES;
	scene->missing_modes = missing_modes;
	scene->lighting.percent = 100;
	scene->lighting.color = TEXTLCD_WHITE;
}

static void share_modes(struct textlcd_scene *scene, u32 modes)
{
	struct textlcd_layer *layer;

	scene->modes = modes & DISPLAY_MODES;
	for_each_layer(layer, scene) {
		layer->screen.modes = (layer->screen.modes & ~DISPLAY_MODES) | scene->modes;
		layer->before_clear.modes &= ~DISPLAY_MODES;
		layer->before_clear.modes |= scene->modes;
	}
}

/* @layer starts as zeros. It goes above all that have no higher priority. */
int textlcd_scene_add(struct textlcd_scene *scene, struct textlcd_layer *layer, int priority)
{
	struct list_head *above = &scene->layers;
	struct textlcd_layer *other;
	unsigned int count = 0;

	for_each_layer(other, scene) {
		if (other->priority > priority)
			above = &other->link;
		count++;
	}
	if (count > TEXTLCD_MAX_SCREENS)
		return -ENOSPC;

	textlcd_layer_init(layer, &scene->shared.screen.layout, false, priority);
	layer->fresh = true;
	textlcd_layer_linger(layer);
	list_add(&layer->link, above);
	share_modes(scene, scene->modes);
	return 0;
}

void textlcd_scene_remove(struct textlcd_scene *scene, struct textlcd_layer *layer)
{
	list_del(&layer->link);
	if (scene->taken == layer)
		scene->taken = NULL;
}

void textlcd_scene_resize(struct textlcd_scene *scene, const struct textlcd_layout *layout)
{
	struct textlcd_layer *layer;

	textlcd_screen_resize(&scene->banner, layout);
	for_each_layer(layer, scene) {
		textlcd_screen_resize(&layer->screen, layout);
		if (layer->before_clear.layout.rows)
			textlcd_screen_resize(&layer->before_clear, layout);
	}
}

void textlcd_scene_edited(struct textlcd_scene *scene, struct textlcd_layer *layer)
{
	struct textlcd_screen *screen = &layer->screen;

	if (screen->requests & TEXTLCD_REQUEST_LINGER &&
	    textlcd_scene_visible(scene, layer) == screen)
		textlcd_layer_linger(layer);
	if (screen->requests & TEXTLCD_REQUEST_FLASH)
		scene->flash_ends = ktime_add_ms(ktime_get(), FLASH_MS);
	if (screen->requests & TEXTLCD_REQUEST_SWITCH) {
		scene->lighting.switches++;
		scene->light_ends = 0;
	}
	/* The start-up blanks the glass, so there is no old text to keep. */
	if (screen->requests & TEXTLCD_REQUEST_RESTART) {
		scene->restart = true;
		textlcd_layer_hurry(layer);
	}
	screen->requests = 0;

	screen->modes &= ~scene->missing_modes;
	layer->before_clear.modes &= ~scene->missing_modes;
	if ((screen->modes & DISPLAY_MODES) != scene->modes)
		share_modes(scene, screen->modes);
	if (layer == &scene->shared)
		scene->banner_shown = false;
	layer->untaken = true;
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
	struct textlcd_layer *layer;

	if (changed)
		share_modes(scene, scene->modes & ~TEXTLCD_MODE_BACKLIGHT);
	changed |= has_ended(&scene->flash_ends);
	for_each_layer(layer, scene)
		if (layer->linger_ends && ktime_get() >= layer->linger_ends)
			changed |= textlcd_layer_hurry(layer);
	return changed;
}

/* Return: when textlcd_scene_pass_time() will have something to do, or KTIME_MAX. */
ktime_t textlcd_scene_next_change(const struct textlcd_scene *scene)
{
	ktime_t next = min(scene->light_ends ?: KTIME_MAX, scene->flash_ends ?: KTIME_MAX);
	struct textlcd_layer *layer;

	for_each_layer(layer, scene)
		next = min(next, layer->linger_ends ?: KTIME_MAX);
	return next;
}

/* The boot message is the shared screen's. */
const struct textlcd_screen *textlcd_scene_visible(const struct textlcd_scene *scene,
						   const struct textlcd_layer *layer)
{
	return layer == &scene->shared && scene->banner_shown ? &scene->banner : &layer->screen;
}

static struct textlcd_layer *choose(struct textlcd_scene *scene)
{
	struct textlcd_layer *layer;

	if (scene->gone && scene->banner_shown)
		return &scene->shared;
	for_each_layer(layer, scene)
		if (!layer->fresh)
			break;
	return layer;
}

/* Bring the worker's copies up to date. Return: whether they are now of another screen. */
bool textlcd_scene_take(struct textlcd_scene *scene, struct textlcd_screen *screen,
			struct textlcd_lighting *lighting)
{
	struct textlcd_layer *layer = choose(scene);
	bool uncovered = layer != scene->taken;

	if (textlcd_scene_visible(scene, layer) == &scene->banner)
		*screen = scene->banner;
	else
		textlcd_layer_take(layer, screen, uncovered);
	scene->taken = layer;

	*lighting = scene->lighting;
	lighting->on = scene->modes & TEXTLCD_MODE_BACKLIGHT || scene->flash_ends;
	return uncovered;
}

/* The message is UTF-8 whatever the screen's modes, and its beginning never scrolls away. */
void textlcd_scene_show_banner(struct textlcd_scene *scene, const char *message)
{
	struct textlcd_screen *banner = &scene->banner;
	struct textlcd_terminal terminal = { };

	textlcd_screen_init(banner, &scene->shared.screen.layout, false);
	for (; *message && banner->cursor.row < banner->layout.rows; message++) {
		if (banner->cursor.row == banner->layout.rows - 1)
			textlcd_screen_set_modes(banner, TEXTLCD_MODE_WRAP, 0);
		textlcd_terminal_write(&terminal, banner, message, 1);
	}
	scene->banner_shown = true;
}

/* Make it as it is to stay: with @message, unless that is NULL. An empty one is dark too. */
void textlcd_scene_end(struct textlcd_scene *scene, const char *message)
{
	struct textlcd_layer *layer;

	for_each_layer(layer, scene)
		textlcd_layer_hurry(layer);
	scene->flash_ends = 0;
	scene->banner_shown &= list_is_singular(&scene->layers);
	if (!message)
		return;

	textlcd_scene_show_banner(scene, message);
	scene->modes = *message ? TEXTLCD_MODE_BACKLIGHT : 0;
}
