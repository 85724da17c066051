// SPDX-License-Identifier: GPL-2.0
/*
 * Making the controllers match what is known of them, unseen and in time
 */
#include <linux/kernel.h>
#include <linux/math64.h>

#include "draw/panel.h"
#include "draw/repair.h"

/* The steps are short, so that the user's updates can get between them. */
enum { STEP_RESYNC, STEP_REGISTERS, STEP_TRY_READS, STEP_RAM };
#define PLACES_PER_STEP	2
#define STEPS		(STEP_RAM + TEXTLCD_PLACES / PLACES_PER_STEP)

static_assert(TEXTLCD_PLACES % PLACES_PER_STEP == 0);

/* A byte that reads back wrong takes four instructions, where a good one takes one. */
#define MARGIN		5

/* A repair's least share after each frame, so that a busy writer cannot starve it */
#define SLICE_NS	(6 * NSEC_PER_MSEC)

/* Return: whether it read back wrong. */
static bool repair_place(struct textlcd_renderer *renderer, unsigned int place)
{
	/* Not every controller stores the three bits of CGRAM that do not show. */
	u8 mask = place < TEXTLCD_CGRAM_START ? 0xff : BIT(TEXTLCD_GLYPH_WIDTH) - 1;
	struct textlcd_controller *ctl = &renderer->controller;
	bool reads = ctl->flag.answers;
	u8 known = renderer->ram[place];

	if (reads && (textlcd_controller_read(ctl, place) & mask) == known)
		return false;

	textlcd_controller_hide_cursor(ctl);
	textlcd_controller_write(ctl, place, &known, 1);
	return reads;
}

/* The glass may be drawn on between any two steps. */
static void take_step(struct textlcd_repair *repair, struct textlcd_panel *panel)
{
	struct textlcd_renderer *renderer = &panel->renderers[repair->step / STEPS];
	unsigned int step = repair->step++ % STEPS, place;

	switch (step) {
	case STEP_RESYNC:
		if (panel->bus->ops->refresh)
			panel->bus->ops->refresh(panel->bus);
		textlcd_controller_resync(&renderer->controller);
		return;
	case STEP_REGISTERS:
		textlcd_controller_restore(&renderer->controller);
		return;
	case STEP_TRY_READS:
		textlcd_controller_try_reads(&renderer->controller);
		return;
	}

	/* CGRAM first, so that no cell is restored to a damaged bitmap. */
	place = TEXTLCD_CGRAM_START + (step - STEP_RAM) * PLACES_PER_STEP;
	for (int i = 0; i < PLACES_PER_STEP; i++)
		repair->mismatches += repair_place(renderer, (place + i) % TEXTLCD_PLACES);
	if (step == STEPS - 1)
		textlcd_render_cursor(renderer);
}

/* A start-up is as good as a repair, and until one has been timed, the best guess at its time. */
void textlcd_repair_started(struct textlcd_repair *repair, ktime_t began)
{
	repair->active = false;
	repair->began = began;
	repair->took = ktime_get() - began;
	repair->needs = repair->took;
}

/*
 * Early enough to have ended one interval after the last began, so that no
 * damage lasts longer; but the bus rests at least half of the time.
 */
ktime_t textlcd_repair_due(const struct textlcd_repair *repair, u32 interval_ms)
{
	ktime_t interval = ms_to_ktime(interval_ms);

	if (!interval)
		return KTIME_MAX;
	return repair->began + max3(interval - MARGIN * repair->took, interval / 2,
				    2 * repair->spent);
}

void textlcd_repair_begin(struct textlcd_repair *repair, u32 interval_ms)
{
	*repair = (struct textlcd_repair) {
		.active = true,
		.began = ktime_get(),
		.deadline = repair->began + ms_to_ktime(interval_ms),
		.took = repair->took,
		.needs = repair->needs,
	};
	/* It is too late to hurry, and the user's updates would pay for it. */
	if (repair->deadline < repair->began + repair->needs)
		repair->deadline = KTIME_MAX;
}

/* Return: how long to go on for, if frames like the last are not to make the repair late. */
static s64 share_of_bus(const struct textlcd_repair *repair, ktime_t now, s64 frame_ns)
{
	s64 work = max_t(s64, repair->needs - repair->spent, SLICE_NS);
	s64 frames = div64_s64(repair->deadline - now - work, frame_ns);

	/* One frame is kept in hand, since they differ. */
	return frames > 1 ? max_t(s64, div64_s64(work, frames - 1), SLICE_NS) : S64_MAX;
}

/*
 * Take one step, or more if a frame has just had the bus for @frame_ns.
 * A bus error ends the repair.
 */
void textlcd_repair_continue(struct textlcd_repair *repair, struct textlcd_panel *panel,
			     s64 frame_ns)
{
	ktime_t now, before = ktime_get();
	s64 slice = frame_ns ? share_of_bus(repair, before, frame_ns) : 0;

	do {
		take_step(repair, panel);
		repair->active = repair->step < STEPS * panel->bus->enables && !panel->bus->error;
	} while (repair->active && ktime_get() - before < slice);

	/* What the bus keeps back would otherwise be sent in the next frame's time. */
	if (frame_ns)
		panel->bus->ops->rest(panel->bus);
	now = ktime_get();
	repair->spent += now - before;
	if (!repair->active) {
		repair->took = now - repair->began;
		repair->needs = repair->spent;
	}
}
