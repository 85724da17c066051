/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PANEL_H
#define TEXTLCD_PANEL_H

#include "bus/bus.h"
#include "draw/render.h"
#include "terminal/screen.h"

/**
 * struct textlcd_panel - A module, with its one or two controllers
 * @bus: the way to them
 * @renderers: one for each
 * @started: they are initialised, and the bus has not failed since
 * @flag_failed: a busy flag has at some time not answered
 * @settled: when the last instruction will have taken effect
 */
struct textlcd_panel {
	struct textlcd_bus *bus;
	struct textlcd_renderer renderers[TEXTLCD_MAX_CONTROLLERS];
	bool started;
	bool flag_failed;
	ktime_t settled;
};

void textlcd_panel_init(struct textlcd_panel *panel, struct textlcd_bus *bus,
			const struct textlcd_model *model);
void textlcd_panel_draw(struct textlcd_panel *panel, const struct textlcd_screen *screen,
			enum textlcd_rom rom, unsigned int contrast);
void textlcd_panel_switch(struct textlcd_panel *panel);
u8 textlcd_panel_font_slots(const struct textlcd_panel *panel);
int textlcd_panel_read(struct textlcd_panel *panel, struct textlcd_ram *ram);
int textlcd_panel_rest(struct textlcd_panel *panel);

#endif /* TEXTLCD_PANEL_H */
