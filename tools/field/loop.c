// SPDX-License-Identifier: GPL-2.0
/*
 * The event loop of every field: it draws on input and on timers, and otherwise sleeps
 */
#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include "core/process.h"
#include "field/field.h"
#include "field/lines.h"

/* An unfinished line is shown once input has paused for this long. */
#define PAUSE_MS	50

enum event { SIGNAL, UNBIND, INPUT, EVENTS };
enum timer { STEP, PREVIEW, EXPIRY, TIMERS };

/**
 * struct loop - The state of a running field
 * @field: the field
 * @lines: its texts
 * @step: how many steps the present text has moved
 * @has_moved: it has taken a step, even if it has come round to its beginning since
 * @in_last_pass: it had not moved when the input ended, and so scrolls to its end once
 * @needs_drawing: the text or its step has changed since it was drawn
 * @only_if_intact: the next drawing is given up if another program has written over the last
 * @on_show: there is a text, and it has not been removed
 * @events: what to wait for
 * @timers: when each is due, by clock_ms(); 0 if it is not running
 */
struct loop {
	struct field *field;
	struct lines lines;
	size_t step;
	bool has_moved;
	bool in_last_pass;
	bool needs_drawing;
	bool only_if_intact;
	bool on_show;
	struct pollfd events[EVENTS];
	long long timers[TIMERS];
};

static void take_text(struct loop *loop)
{
	if (loop->lines.restarts) {
		loop->step = 0;
		loop->has_moved = false;
		loop->timers[STEP] = 0;
	}
	if (loop->field->lasts_ms)
		loop->timers[EXPIRY] = clock_ms() + loop->field->lasts_ms;
	loop->lines.is_new = false;
	loop->lines.restarts = false;
	loop->only_if_intact = false;
	loop->on_show = true;
	loop->needs_drawing = true;
}

/* Do nothing more with the present text. */
static void leave_text(struct loop *loop)
{
	loop->timers[STEP] = 0;
	loop->timers[EXPIRY] = 0;
	loop->step = 0;
	loop->on_show = false;
	loop->needs_drawing = false;
}

static void remove_text(struct loop *loop)
{
	loop->field->remove(loop->field);
	leave_text(loop);
}

static void draw_text(struct loop *loop)
{
	struct field *field = loop->field;
	bool moves = false;

	/* Look under the redraw's lock, so that no newer text comes between looking and drawing. */
	redraw_begin();
	if (!loop->only_if_intact || field_is_intact())
		moves = field->draw(field, &loop->lines.shown, &loop->step);
	redraw_end();

	if (!moves && field->driver_removes)
		leave_text(loop);
	else if (!moves)
		loop->timers[STEP] = 0;
	else if (!loop->timers[STEP])
		loop->timers[STEP] = clock_ms() + field->delay_ms;
}

static void take_step(struct loop *loop)
{
	loop->only_if_intact = loop->field->driver_removes;
	loop->step++;
	loop->has_moved = true;
	loop->needs_drawing = true;
}

/*
 * An empty line blanks a field. It removes a pop-up, which would otherwise cover other screens
 * with nothing.
 */
static void draw(struct loop *loop)
{
	struct field *field = loop->field;

	field_measure(field);
	if (field->remove && loop->lines.stream && !trim_spaces(&loop->lines.shown, 0).count)
		remove_text(loop);
	else
		draw_text(loop);
	loop->needs_drawing = false;
}

/*
 * In a stream, the preview waits for a pause. Multiline input may never pause, so there more
 * input does not put the preview off.
 */
static void read_input(struct loop *loop)
{
	if (!lines_read(&loop->lines))
		loop->events[INPUT].fd = -1;
	if (loop->lines.stream || !loop->timers[PREVIEW])
		loop->timers[PREVIEW] = lines_can_preview(&loop->lines) ?
					clock_ms() + PAUSE_MS : 0;
}

/* Return: whether @timer has run out. If so, it is stopped. */
static bool take_if_due(struct loop *loop, enum timer timer)
{
	if (!loop->timers[timer] || clock_ms() < loop->timers[timer])
		return false;
	loop->timers[timer] = 0;
	return true;
}

static int ms_to_wait(const struct loop *loop)
{
	long long next = LLONG_MAX;

	for (int i = 0; i < TIMERS; i++)
		if (loop->timers[i])
			next = MIN(next, loop->timers[i]);
	return next == LLONG_MAX ? -1 : MIN(MAX(next - clock_ms(), 0), INT_MAX);
}

/* Return: false if a signal came. */
static bool wait_for_event(struct loop *loop)
{
	struct pollfd *events = loop->events;

	if (poll(events, EVENTS, ms_to_wait(loop)) < 0)
		return true;
	if (events[SIGNAL].revents)
		return false;

	/* After an unbind this fails, and exits with the reason. */
	if (events[UNBIND].revents)
		field_measure(loop->field);
	if (take_if_due(loop, STEP))
		take_step(loop);
	if (events[INPUT].revents)
		read_input(loop);
	if (take_if_due(loop, PREVIEW))
		lines_preview(&loop->lines);
	if (!loop->lines.is_new && take_if_due(loop, EXPIRY))
		remove_text(loop);
	return true;
}

/* Without this, the end of a line that came just before the end of input would never be seen. */
static void consider_last_pass(struct loop *loop)
{
	struct field *field = loop->field;

	if (loop->events[INPUT].fd >= 0 || !loop->lines.stream || field->remove || field->once)
		return;
	loop->in_last_pass = loop->timers[STEP] && !loop->has_moved;
	field->once = loop->in_last_pass;
}

/*
 * After the end of input, a pop-up runs until it is removed, and moving text until it stops.
 * But a stream's last line does not go on moving, unless it has a pass to finish.
 */
static bool is_done(const struct loop *loop)
{
	if (loop->events[INPUT].fd >= 0)
		return false;
	if (loop->field->remove)
		return !loop->on_show;
	return !loop->timers[STEP] || (loop->lines.stream && !loop->field->once);
}

/* Show @args, or standard input if there are none, on a device that is open. */
void field_run(struct field *field, char **args)
{
	struct loop loop = { field };

	field_measure(field);
	lines_open(&loop.lines, field, args);
	loop.events[SIGNAL] = (struct pollfd) { watch_endings(), POLLIN };
	loop.events[UNBIND] = (struct pollfd) { device_fd };
	loop.events[INPUT] = (struct pollfd) { *args ? -1 : STDIN_FILENO, POLLIN };

	do {
		if (loop.lines.is_new)
			take_text(&loop);
		if (loop.needs_drawing)
			draw(&loop);
		consider_last_pass(&loop);
	} while (!is_done(&loop) && wait_for_event(&loop));

	/* Let the end of the text be read before its beginning comes back. */
	if (loop.in_last_pass)
		poll(&loop.events[SIGNAL], 1, field->delay_ms);

	if (field->remove && loop.on_show) {
		remove_text(&loop);
	} else if (loop.timers[STEP] || loop.in_last_pass) {
		loop.only_if_intact = true;
		loop.step = STEP_STOPPED;
		draw_text(&loop);
	}
	lines_close(&loop.lines);
}
