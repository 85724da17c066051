// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl with a mock of a driver that has ABI version 3, and so no named screens
 */
#include <sys/wait.h>

#include "core/commands.h"
#include "core/device.h"
#include "mock_device.h"

/* Last, since it has macros of the same names unless they are there already */
#include <kselftest_harness.h>

struct mock_device mock = { .info = { 3, 16, 2 } };

static void say_if_drawn(void)
{
	if (mock.changes)
		puts("drawn");
}

FIXTURE(old_driver) { };
FIXTURE_SETUP(old_driver) { }
FIXTURE_TEARDOWN(old_driver) { }

FIXTURE_VARIANT(old_driver) {
	const char *screen;
	void (*command)(char **args);
	char *args[4];
	int status;
	const char *output;
};

#define NEEDS_NEWER(name, screen, command, ...)					\
	FIXTURE_VARIANT_ADD(old_driver, name) {					\
		screen, command, { __VA_ARGS__ }, 1, "needs a newer driver (this has ABI 3)" \
	}

NEEDS_NEWER(row, "a", command_row, "0", "x");
NEEDS_NEWER(print, "a", command_print, "x");
NEEDS_NEWER(popup, "a", command_popup, "x");
NEEDS_NEWER(clear, "a", command_clear);
NEEDS_NEWER(show, "a", command_show);
NEEDS_NEWER(set, "a", command_set, "wrap=off");
NEEDS_NEWER(settings, NULL, command_screen, "a", "--light");
NEEDS_NEWER(close, NULL, command_screen, "a", "--close");
NEEDS_NEWER(close_all, NULL, command_screen, "--close-all");

FIXTURE_VARIANT_ADD(old_driver, no_name) { NULL, command_row, { "0", "x" }, 0, "drawn" };
FIXTURE_VARIANT_ADD(old_driver, list) { NULL, command_screen, { }, 0, "(shared)        showing" };

TEST_F(old_driver, command)
{
	char output[512] = "", *args[ARRAY_SIZE(variant->args)];
	FILE *file = tmpfile();
	int status;

	fflush(NULL);
	if (!fork()) {
		dup2(fileno(file), STDOUT_FILENO);
		dup2(fileno(file), STDERR_FILENO);
		atexit(say_if_drawn);
		device_path = "/dev/null";
		if (variant->screen)
			device_choose_screen(variant->screen, "the name");
		variant->command(memcpy(args, variant->args, sizeof(args)));
		exit(0);
	}
	wait(&status);
	ASSERT_LT(0, pread(fileno(file), output, sizeof(output) - 1, 0));
	fclose(file);

	EXPECT_EQ(variant->status, WEXITSTATUS(status));
	EXPECT_NE(NULL, strstr(output, variant->output))
		TH_LOG("it printed \"%s\"", output);
	if (variant->status)
		EXPECT_EQ(NULL, strstr(output, "drawn"));
}

TEST_HARNESS_MAIN
