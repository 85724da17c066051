// SPDX-License-Identifier: GPL-2.0
/*
 * The loop behind every field: it reads lines, keeps time, and otherwise sleeps
 */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "charset/unicode.h"
#include "field/loop.h"
#include "text/input.h"

#define LONGEST_INPUT	65536	/* cells of one text from standard input */
#define LONGEST_QUOTE	20	/* characters of a bad line in its message */

enum event { SIGNAL, UNBIND, INPUT, TIMER, EVENTS };

/**
 * struct loop - A field at work
 * @field: the field
 * @stream: each line is a text
 * @limit: the most cells in a text
 * @next: the text that is being read
 * @joining: what its next character may join
 * @overlong: it was cut, and the rest of its line is to be skipped
 * @line: its number, from 1
 * @shown: the last good text
 * @step: how far that has moved
 * @stale: it needs drawing
 * @ticking: the timer runs, and in step with it
 * @events: what to wait for
 */
struct loop {
	struct field *field;
	bool stream;
	size_t limit;
	struct text next;
	struct textlcd_text joining;
	bool overlong;
	size_t line;
	struct text shown;
	size_t step;
	bool stale;
	bool ticking;
	struct pollfd events[EVENTS];
};

static void refuse(const struct loop *loop, const char *reason)
{
	char quote[LONGEST_QUOTE * UTF8_SIZE] = "", *end = quote;
	const char *more = loop->next.count > LONGEST_QUOTE ? "..." : "";

	for (size_t i = 0; i < MIN(loop->next.count, LONGEST_QUOTE); i++)
		end += strlen(encode_utf8(loop->next.cells[i], end));
	if (!loop->stream)
		wrong_usage("'%s%s' %s", quote, more, reason);
	notice("standard input: line %zu: '%s%s' %s", loop->line, quote, more, reason);
	exit_status = 1;
}

/* A script may send the same title every second, and it should go on moving. */
static void replace_shown(struct loop *loop)
{
	struct text old = loop->shown;

	if (wcscmp(loop->next.cells, old.cells)) {
		loop->step = 0;
		loop->ticking = false;
	}
	loop->shown = loop->next;
	loop->next = old;
	loop->stale = true;
}

static void end_text(struct loop *loop)
{
	const struct field *field = loop->field;
	const char *reason;

	loop->next.cells[loop->next.count] = 0;
	reason = field->check ? field->check(field, &loop->next) : NULL;
	if (reason)
		refuse(loop, reason);
	else
		replace_shown(loop);
	loop->next.count = 0;
	loop->joining = (struct textlcd_text) { };
}

static void add_character(struct loop *loop, wchar_t ch)
{
	u32 cells[TEXTLCD_TEXT_MAX_CELLS] = { ch };
	struct text *next = &loop->next;
	int count = 1;

	if (ch == '\n')
		loop->joining = (struct textlcd_text) { };
	else
		count = textlcd_text_feed(&loop->joining, ch, cells);

	if (count == TEXTLCD_TEXT_AMEND) {
		next->cells[next->count - 1] = cells[0];
	} else if (next->count + count > loop->limit) {
		next->cells[next->count++] = ELLIPSIS;
		end_text(loop);
		loop->overlong = true;
	} else {
		for (int i = 0; i < count; i++)
			next->cells[next->count++] = cells[i];
	}
}

static void take_character(void *context, wchar_t ch)
{
	struct loop *loop = context;

	if (ch == '\n' && loop->stream) {
		if (!loop->overlong)
			end_text(loop);
		loop->overlong = false;
		loop->line++;
	} else if (!loop->overlong) {
		add_character(loop, ch);
	}
}

/* Arguments are one line, whatever they have in them. */
static void take_arguments(struct loop *loop, struct input *input, char **args)
{
	struct text *next = &loop->next;

	input_arguments(input, args);
	while (next->count && next->cells[next->count - 1] == '\n')
		next->count--;
	for (size_t i = 0; i < next->count && !loop->field->prose; i++)
		if (next->cells[i] == '\n')
			next->cells[i] = ' ';
	end_text(loop);
}

/* Of all the lines that one read brings, only the last is drawn. */
static void read_input(struct loop *loop, struct input *input)
{
	bool more = input_read(input);

	if (loop->overlong && !loop->stream) {
		notice("standard input: only the first %d characters are shown", LONGEST_INPUT);
		exit_status = 1;
		more = false;
	} else if (!more && (loop->next.count || !loop->stream)) {
		end_text(loop);
	}
	if (!more)
		loop->events[INPUT].fd = -1;
}

static void draw(struct loop *loop)
{
	struct field *field = loop->field;
	struct timespec delay = { field->delay_ms / 1000, field->delay_ms % 1000 * 1000000L };
	struct itimerspec timer = { };
	bool moving;

	field_measure(field);
	moving = field->draw(field, &loop->shown, loop->step);
	if (moving)
		timer = (struct itimerspec) { delay, delay };
	if (!moving || !loop->ticking)
		timerfd_settime(loop->events[TIMER].fd, 0, &timer, NULL);
	loop->ticking = moving;
	loop->stale = false;
}

/* Return: false if a signal came. */
static bool wait_for_event(struct loop *loop, struct input *input)
{
	struct pollfd *events = loop->events;
	uint64_t ticks;

	while (poll(events, EVENTS, -1) < 0)
		if (errno != EINTR)
			fail("cannot wait: %s", strerror(errno));
	if (events[SIGNAL].revents)
		return false;

	/* The next request fails, and says why. */
	if (events[UNBIND].revents)
		field_measure(loop->field);
	if (events[TIMER].revents && read(events[TIMER].fd, &ticks, sizeof(ticks)) > 0) {
		loop->step++;
		loop->stale = true;
	}
	if (events[INPUT].revents)
		read_input(loop, input);
	return true;
}

static void open_events(struct loop *loop, bool reading)
{
	struct pollfd *events = loop->events;

	events[SIGNAL] = (struct pollfd) { watch_endings(), POLLIN };
	events[UNBIND] = (struct pollfd) { device_fd };
	events[INPUT] = (struct pollfd) { reading ? STDIN_FILENO : -1, POLLIN };
	events[TIMER] = (struct pollfd) { timerfd_create(CLOCK_MONOTONIC, 0), POLLIN };
	if (events[TIMER].fd < 0)
		fail("cannot wait: %s", strerror(errno));
}

static void make_room(struct loop *loop, char **args)
{
	/* No byte makes more cells than this. */
	for (; *args; args++)
		loop->limit += 4 * strlen(*args) + 1;

	loop->next.cells = allocated(calloc(loop->limit + 2, sizeof(wchar_t)));
	loop->shown.cells = allocated(calloc(loop->limit + 2, sizeof(wchar_t)));
}

/* A stream ends with its input, unless its last line has a pass to finish. */
static bool is_done(const struct loop *loop)
{
	if (loop->events[INPUT].fd >= 0)
		return false;
	return !loop->ticking || (loop->stream && !loop->field->once);
}

/* Show @args, or standard input if there are none, on a device that is open. */
void field_run(struct field *field, char **args)
{
	struct loop loop = {
		.field = field,
		.stream = !*args && !field->prose,
		.limit = *args ? 0 : LONGEST_INPUT,
		.line = 1,
	};
	struct input input = {
		.decoder.encoding = field->encoding,
		.take = take_character,
		.context = &loop,
	};

	field_measure(field);
	make_room(&loop, args);
	if (*args)
		take_arguments(&loop, &input, args);
	else
		input_check(&input);

	open_events(&loop, !*args);
	do {
		if (loop.stale)
			draw(&loop);
	} while (!is_done(&loop) && wait_for_event(&loop, &input));

	if (loop.ticking && field_is_intact())
		field->draw(field, &loop.shown, AT_REST);
	free(loop.next.cells);
	free(loop.shown.cells);
}
