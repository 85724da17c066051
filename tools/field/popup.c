// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl popup: a page that covers the others for a while, on a screen of its own or a named one
 */
#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "core/commands.h"
#include "field/field.h"

#define DEFAULT_MS	3000
#define DEFAULT_PRIORITY 128
#define SHORTEST_PAGE_MS 1000

static struct textlcd_value priority;
static bool has_screen, has_bar, follows_input;
static double bar_value;

/* The pages turn faster if they would not all be seen otherwise. */
static bool draw_popup(struct field *field, const struct text *text, size_t *step)
{
	unsigned int rows = device_info.rows - has_bar;
	size_t pages = rows ? page_draw(field, rows, text, step) : 1;

	if (has_bar)
		bar_draw(field, rows, bar_value);

	field->delay_ms = field->lasts_ms ? (field->lasts_ms + pages - 1) / pages : PAGE_MS;
	field->delay_ms = MIN(MAX(field->delay_ms, SHORTEST_PAGE_MS), PAGE_MS);
	return pages > 1;
}

/* Return: false if the display has no room for this line of input. The next may find some. */
static bool open_own_screen(void)
{
	static bool warned;

	has_screen = device_try(TEXTLCD_OPEN_SCREEN, &priority, follows_input ? ENOSPC : 0);
	if (has_screen)
		return true;
	if (!warned)
		notice("%s has %d screens already, so lines are skipped until there is room",
		       device_path, TEXTLCD_MAX_SCREENS);
	warned = true;
	exit_status = 1;
	return false;
}

static bool draw_on_own_screen(struct field *field, const struct text *text, size_t *step)
{
	bool appears = !has_screen, moves;

	if (appears && !open_own_screen())
		return false;
	moves = draw_popup(field, text, step);
	/*
	 * The driver holds a new screen back briefly, in case more text follows. None does, so
	 * have it drawn now. A bus error is ignored here, and reported when the command ends.
	 */
	if (appears)
		fsync(device_fd);
	return moves;
}

static void close_own_screen(struct field *field)
{
	if (has_screen)
		device_ask(TEXTLCD_CLOSE_SCREEN, NULL);
	has_screen = false;
}

/* A later pop-up may have taken the screen over, and has to stay. */
static void blank_named_screen(struct field *field)
{
	device_use_screen();
	redraw_lock();
	if (field_is_intact())
		device_ask(TEXTLCD_CLEAR, NULL);
	redraw_unlock();
}

/* The screen gets these settings together with the first text. */
static void prepare_named_screen(struct field *field)
{
	device_need_abi(4, "a named screen");
	device_screen.mask = TEXTLCD_NAMED_PRIORITY | TEXTLCD_NAMED_LIFETIME;
	device_screen.priority = priority.value;
	device_screen.lifetime_ms = field->lasts_ms;
	field->draw = draw_popup;
	field->remove = blank_named_screen;
	field->driver_removes = true;
}

void command_popup(char **args)
{
	const char *seconds = take_option(args, "--for"), *bar = take_option(args, "--bar");
	struct field field = {
		.alignment = take_alignment(args),
		.encoding = take_option(args, "--encoding"),
		.draw = draw_on_own_screen,
		.lasts_ms = seconds ? parse_seconds(seconds, 0, "--for") : DEFAULT_MS,
		.remove = close_own_screen,
	};

	priority.value = take_priority(args, DEFAULT_PRIORITY);
	field.multiline = count_operands(args, 0, INT_MAX);
	has_bar = bar;
	if (bar)
		bar_value = bar_parse(bar, field.encoding);
	follows_input = !bar && !*args;

	device_ignore_default_screen();
	device_need_new_file();
	device_open(true);
	if (*device_screen.name)
		prepare_named_screen(&field);
	device_need_abi(3, "popup");
	field_run(&field, bar && !*args ? (char *[]) { "", NULL } : args);
}
