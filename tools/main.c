// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl: a character LCD from the shell
 */
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "lcdctl.h"

static const struct command {
	const char *name;
	void (*run)(char **args);
	const char *arguments;
	const char *purpose;
} commands[] = {
	{ "print", command_print, "[--at ROW,COL] [--center|--right] [--encoding NAME] [TEXT...]",
	  "Show text, or standard input" },
	{ "clear", command_clear, "", "Blank the screen" },
	{ "home", command_home, "", "Move the cursor to the start, and undo a shift" },
	{ "show", command_show, "", "Print the text that is on the screen" },
	{ "cursor", command_cursor, "[ROW COL] [--style off|underline|blink|both]",
	  "Move the cursor, or change its look" },
	{ "glyph", command_glyph, "SLOT [ROW... | --file FILE | --name NAME | --release] | --list",
	  "Draw a character of your own, which bytes 0 to 7 show" },
	{ "bar", command_bar, "ROW PERCENT", "Fill a row with a bar" },
	{ "marquee", command_marquee, "[--delay MS] ROW TEXT",
	  "Move text along a row until interrupted" },
	{ "display", command_display, "[on|off]", "Hide the text, or show it again" },
	{ "backlight", command_backlight, "[on|off|PERCENT]", "Switch or dim the backlight" },
	{ "shift", command_shift, "[left|right [N]]", "Move all rows sideways" },
	{ "geometry", command_geometry, "[COLSxROWS] [--split|--no-split]", "Change the size" },
	{ "rom", command_rom, "[NAME | --identify]", "Name the module's ROM, or find it out" },
	{ "set", command_set, "[KEY[=VALUE]...]", "Change settings; with no key, list them" },
	{ "info", command_info, "", "Describe the display" },
	{ "repair", command_repair, "", "Restore a garbled display now" },
	{ "doctor", command_doctor, "[--drive LINE] [NODE]", "Find out why the screen is blank" },
};

static void describe(const struct command *command)
{
	printf("  %s%s%s\n        %s\n", command->name, *command->arguments ? " " : "",
	       command->arguments, command->purpose);
}

static void help(void)
{
	puts("Usage: lcdctl [-d DEVICE] COMMAND [ARGUMENT...]\n"
	     "Control a character LCD; the default is /dev/lcd0.\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		describe(&commands[i]);
	puts("\nRows and columns count from 0. With no value, a command prints the present one.\n"
	     "Exit status: 0 done, 1 failed, 2 wrong usage.\n"
	     "\nExamples:\n"
	     "  lcdctl print --at 1,0 --center '21°C'\n"
	     "  lcdctl glyph 1 --name heart && printf 'I \\001 Pi\\n' > /dev/lcd0\n"
	     "  lcdctl cursor 0 4 --style blink\n"
	     "  lcdctl bar 1 42\n"
	     "  lcdctl set wrap=off rom=cyrillic");
}

static void run(char **args)
{
	if (!*args)
		wrong_usage("no command");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(*args, commands[i].name))
			continue;
		set_synopsis(commands[i].name, commands[i].arguments);
		if (take_flag(args, "--help") || take_flag(args, "-h"))
			describe(&commands[i]);
		else
			commands[i].run(args + 1);
		return;
	}

	if (!strcmp(*args, "--help") || !strcmp(*args, "-h"))
		help();
	else if (!strcmp(*args, "--version"))
		puts("lcdctl " VERSION);
	else
		wrong_usage("no command '%s'", *args);
}

int main(int argc, char **argv)
{
	char **args = argv + 1;

	setlocale(LC_CTYPE, "");
	device_path = take_option(args, "-d") ?: take_option(args, "--device") ?: device_path;

	run(args);
	device_finish();
	if (fflush(stdout))
		fail("cannot write to standard output: %s", strerror(errno));
	return 0;
}
