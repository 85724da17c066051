// SPDX-License-Identifier: GPL-2.0
/*
 * One screen of a display, and the old text that stands for it after a clear
 */
#include "draw/layer.h"

#define LINGER_MS	50

void textlcd_layer_init(struct textlcd_layer *layer, const struct textlcd_layout *layout,
			bool charlcd, int priority)
{
	textlcd_screen_init(&layer->screen, layout, charlcd);
	layer->screen.requests = 0;
	layer->screen.before_clear = &layer->before_clear;
	layer->priority = priority;
}

/*
 * A redraw often comes in several writes, of which the first clears. So the glass keeps the
 * text from before a clear for a while, and then changes only the cells that differ. Each
 * further clear ends a finished screen, so a writer that never pauses still gets frames.
 */
void textlcd_layer_linger(struct textlcd_layer *layer)
{
	layer->linger_ends = ktime_add_ms(ktime_get(), LINGER_MS);
	layer->before_clear_due = layer->untaken;
	/* A clear that came with the first text has finished nothing. */
	layer->fresh &= !layer->untaken;
}

/* Let no old text stand any longer. Return: whether there was any. */
bool textlcd_layer_hurry(struct textlcd_layer *layer)
{
	bool lingered = layer->linger_ends;

	layer->linger_ends = 0;
	layer->fresh = false;
	return lingered;
}

/* Bring the worker's @screen up to date. If @uncovered, that has been another layer's. */
void textlcd_layer_take(struct textlcd_layer *layer, struct textlcd_screen *screen, bool uncovered)
{
	if (!layer->linger_ends) {
		*screen = layer->screen;
		layer->untaken = false;
	} else if (layer->before_clear_due || uncovered) {
		*screen = layer->before_clear;
		layer->before_clear_due = false;
	}
}
