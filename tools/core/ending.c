// SPDX-License-Identifier: GPL-2.0
/*
 * Messages, and how the program ends
 */
#include <stdarg.h>

#include "core/ending.h"

int exit_status;
char usage_hint[256] = "Try 'lcdctl --help'.";

void notice(const char *format, ...)
{
	va_list list;

	fflush(stdout);
	fputs("lcdctl: ", stderr);
	va_start(list, format);
	vfprintf(stderr, format, list);
	va_end(list);
	fputc('\n', stderr);
}

void *allocated(void *memory)
{
	if (!memory)
		fail("out of memory");
	return memory;
}

/* Have the signals that end a program wait in @endings, so that it can tidy up first. */
void block_endings(sigset_t *endings)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;

	sigemptyset(endings);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		/* nohup ignores SIGHUP, and means it. */
		sigaction(signals[i], NULL, &action);
		if (signals[i] != SIGHUP || action.sa_handler != SIG_IGN)
			sigaddset(endings, signals[i]);
	}
	sigprocmask(SIG_BLOCK, endings, NULL);
}
