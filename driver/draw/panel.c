// SPDX-License-Identifier: GPL-2.0
/*
 * A module as a whole, whether it has one controller or two
 */
#include <linux/kernel.h>

#include "draw/panel.h"

static_assert(TEXTLCD_MAX_CONTROLLERS == TEXTLCD_MAX_ENABLES);

void textlcd_panel_init(struct textlcd_panel *panel, struct textlcd_bus *bus,
			const struct textlcd_model *model)
{
	panel->bus = bus;
	for (int i = 0; i < bus->enables; i++)
		textlcd_controller_init(&panel->renderers[i].controller, bus, i, model);
}

static void start(struct textlcd_panel *panel)
{
	textlcd_bus_reset(panel->bus);
	for (int i = 0; i < panel->bus->enables; i++)
		textlcd_controller_forget(&panel->renderers[i].controller);
	panel->started = true;
}

void textlcd_panel_draw(struct textlcd_panel *panel, const struct textlcd_screen *screen,
			enum textlcd_rom rom, unsigned int contrast)
{
	if (!panel->started)
		start(panel);
	for (int i = 0; i < panel->bus->enables; i++) {
		textlcd_controller_set_contrast(&panel->renderers[i].controller, contrast);
		textlcd_render(&panel->renderers[i], screen, rom);
	}
}

/* The next frame is of another screen, whose glyphs are other characters. */
void textlcd_panel_switch(struct textlcd_panel *panel)
{
	for (int i = 0; i < panel->bus->enables; i++)
		panel->renderers[i].switched = true;
}

/* Return: a bit for each slot that shows a character from the font. */
u8 textlcd_panel_font_slots(const struct textlcd_panel *panel)
{
	return panel->renderers[0].frame.shown | panel->renderers[1].frame.shown;
}

/* Fill @ram from the controller that it names. */
int textlcd_panel_read(struct textlcd_panel *panel, struct textlcd_ram *ram)
{
	struct textlcd_renderer *renderer = &panel->renderers[ram->controller];
	int ret = textlcd_controller_dump(&renderer->controller, ram);

	textlcd_render_cursor(renderer);
	return ret;
}

/* End a piece of work on the bus. Return: how it went. */
int textlcd_panel_rest(struct textlcd_panel *panel)
{
	struct textlcd_bus *bus = panel->bus;

	bus->ops->rest(bus);
	/* The module may have been unplugged, so assume nothing about it. */
	if (bus->error) {
		panel->started = false;
		return bus->error;
	}

	for (int i = 0; i < bus->enables; i++) {
		panel->settled = max(panel->settled, bus->ready[i]);
		panel->flag_failed |= panel->renderers[i].controller.flag.failed;
	}
	return 0;
}
