// SPDX-License-Identifier: GPL-2.0
/*
 * What row, bar and big leave on a mock display, after good, bad and missing values
 */
#include <sys/mman.h>

#include "core/commands.h"
#include "core/device.h"
#include "mock_device.h"

/* Last, since it has macros of the same names unless they are there already */
#include <kselftest_harness.h>

#define COLUMNS		20
#define ROWS		2

/* In the input of a case, this stands for a pause that is longer than mere spacing. */
#define PAUSE		"\a"

struct mock_device mock = { .info = { TEXTLCD_ABI_VERSION, COLUMNS, ROWS } };

/* Return: the rows with a / between them, less their last spaces and any that were not drawn. */
static const char *shown(void)
{
	static char text[ROWS * COLUMNS * 4 + ROWS];
	char *end = text;

	sprintf(text, "(not drawn)");
	for (int row = 0; row < ROWS && *mock_row(row); row++) {
		end += sprintf(end, "%s%s", row ? "/" : "", mock_row(row));
		while (end > text && end[-1] == ' ')
			*--end = '\0';
	}
	return text;
}

/* Have another process write @size @bytes to standard input. */
static void give_input(const char *bytes, size_t size)
{
	int ends[2];

	if (pipe(ends))
		abort();
	if (!fork()) {
		for (const char *at = bytes; at < bytes + size; at++) {
			if (*at == *PAUSE)
				usleep(1000000);
			else if (write(ends[1], at, 1) != 1)
				break;
		}
		_exit(0);
	}
	dup2(ends[0], STDIN_FILENO);
	close(ends[0]);
	close(ends[1]);
}

static bool in_command;

/* The harness would take the status of a usage error, 2, for an expected failure. */
static void forbid_exit(void)
{
	if (in_command)
		abort();
}

/* Return: what @command printed on standard error. */
static const char *run(void (*command)(char **args), const char *arguments)
{
	static char messages[4096];
	int log = memfd_create("log", 0), saved = dup(STDERR_FILENO);
	char *words = strdupa(arguments), *args[16] = { strtok(words, "|") };

	for (int i = 0; args[i]; i++)
		args[i + 1] = strtok(NULL, "|");
	device_path = "/dev/null";
	dup2(log, STDERR_FILENO);
	atexit(forbid_exit);
	in_command = true;
	command(args);
	in_command = false;
	dup2(saved, STDERR_FILENO);
	return pread(log, messages, sizeof(messages) - 1, 0) > 0 ? messages : "";
}

FIXTURE(field) { };
FIXTURE_SETUP(field) { }
FIXTURE_TEARDOWN(field) { }

FIXTURE_VARIANT(field) {
	void (*command)(char **args);
	const char *arguments, *input;
	size_t size;
	const char *shown;
	int status;
	const char *message;
};

/* @arguments have a | between them. */
#define CASE(command, name, arguments, input, ...)	\
	FIXTURE_VARIANT_ADD(field, command##_##name)	\
	{ command_##command, arguments, input, sizeof(input) - 1, __VA_ARGS__ }

/* A cell for each ten */
#define BAR(name, ...)	CASE(bar, name, "0|--width=10", __VA_ARGS__)
#define RSYNC		"\r      1,238,099  20%  146.38MB/s    0:00:08 (xfr#1, to-chk=3/5)\n"

CASE(bar, negative, "0|--width=4|--range=-10,10", "\"-5%\"\n", "█");
CASE(bar, labelled_argument, "0|--width=10|temp=30.0'C", "", "███");
CASE(bar, bad_argument, "0|unavailable", "", "?", 2, "'unavailable' is not a number");
CASE(bar, unclear_argument, "0|cpu 5% mem 9%", "", "?", 2, "several percentages");
CASE(bar, unclear_comma, "0|--range=0,5000|1,250", "", "?", 2, "two ways");
BAR(dead_sensor, "80\nnan\n", "?", 1, "line 2: 'nan'");
BAR(dead_in_any_language, "80\nFühler fehlt\n", "?", 1);
BAR(alive_again, "80\nnan\n20\n", "██", 1);
BAR(dead_percentage, "80%\nunavailable\n", "?", 1);
BAR(failing_percentage, "humidity 80%\nRead error on pin 4\n", "?", 1);
BAR(python_exception, "Humidity: 45%\nRuntimeError: A full buffer was not returned.\n", "?", 1);
BAR(failing_among_numbers, "Temp=21.5C Humidity=80%\nFailed to get reading\n", "?", 1);
BAR(failing_with_a_name, "21.5 C, 80%\nDHT22: checksum error\n", "?", 1);
BAR(failing_after_a_label, "21.5 C, 80%\nsensor: error\n", "?", 1);
BAR(missing_after_other_labels, "T=21.5 H=80%\nH=nan T=nan\n", "?", 1);
BAR(failing_volume, "-12 dB, 80%\nvolume: n/a\n", "?", 1);
BAR(percentage_without_number, "80%\n--%\n", "?", 1);
BAR(same_label, "Lautstärke: 80%\nLautstärke: k.A.\n", "?", 1);
BAR(dead_on_one_line, "\r80%\rn/a", "?", 1);
BAR(dead_with_windows_line_ends, "80%\r\n70%\r\nerror: no reply\r\n", "?", 1);
BAR(no_input, "", "?");
BAR(only_a_blank_line, "\n", "?");
BAR(blank_line_as_spacing, "\n20\n\n", "██");
BAR(blank_line_as_value, "20\n" PAUSE "\n", "?");
BAR(blank_line_after_progress, "\r10%\r20%\n" PAUSE "\n", "██");
BAR(bare_after_percentage, "80%\n20\n", "██");
BAR(other_scale, "90 W\n1.2 kW\n", "?", 1, "changed its unit");
BAR(metres_and_kilometres, "90 m\n1.2 km\n", "?", 1, "changed its unit");
BAR(millimetres_and_metres, "90 mm\n1.2 m\n", "?", 1, "changed its unit");
BAR(binary_prefix, "90 B\n1.2 KiB\n", "?", 1, "changed its unit");
BAR(other_spelling, "90 F\n20 C\n", "██");
BAR(chatter, "Copying 20%\nTrack 90\nerror.log\nsending the list\n", "██", 1);
BAR(file_names, RSYNC "2024\nIMG 90\n50% off.pdf\nnull\nrsync error: 23\n", "██", 1);
BAR(file_names_without_returns, "1,238 20% 0:00:08\n2024\n50% off.pdf\n", "██", 1);
BAR(bare_after_progress, RSYNC "100\n", "██████████");
BAR(bare_after_progress_without_returns, "1,238 20% 0:00:08\n0\n", "");
BAR(progress_with_file_names, "1/5 10% a.jpg\n2/5 20% b.jpg\n", "██");
BAR(progress_with_returns_last, "1MiB 10%\rnote 90\n2MiB 20%\r\n", "██", 1);
BAR(last_line_of_progress, RSYNC "Done, 30%\n", "███");
BAR(pactl, "Volume: mono: 13107 /  20% / -41.94 dB\n        balance 0.00\n", "██", 1);
BAR(mpc, "Song 90\n[playing] #1/2   0:20/1:40 (20%)\nvolume: n/a   repeat: off\n", "██", 1);
BAR(sensors, "cpu_thermal-virtual-0\nAdapter: Virtual device\ntemp1:  +20.0°C\n\n", "██", 1);
BAR(jq, "{\n  \"temperature\": 20.0\n}\n", "██");
BAR(empty_json, "20\n" PAUSE "{}\n", "?");
BAR(dropped_character, "1\v0\n", "?", 1);

#define ONE_BOTTOM	"▃█▃"

CASE(big, unit, "1V", "", "🮃█/" ONE_BOTTOM "V");
CASE(big, vcgencmd, "1'C", "", "🮃█  🭁🮃🮃/" ONE_BOTTOM "'🭒▃▃");
CASE(big, degrees_in_one, "1℃", "", "🮃█ °🭁🮃🮃/" ONE_BOTTOM " 🭒▃▃");
CASE(big, letters_in_words, "CPU 1km/h", "", "    🮃█/CPU " ONE_BOTTOM "km/h");
CASE(big, without_label, "--width=4|temp=1V", "", "🮃█/" ONE_BOTTOM "V");
CASE(big, sign_after_label, "--width=5|Core 0:  -1", "", "▃▃🮃█/  " ONE_BOTTOM);
CASE(big, dead_sensor, "", "21.5\nunavailable\n", "unavailable/");
CASE(big, not_available, "--right", "21.5\nN/A\n", "                 N/A/");
CASE(big, dashes, "", "-:-", "▃▃▪▃▃/  ▪");
CASE(big, no_input, "", "", "/");
CASE(big, bad_byte, "1\260", "", "🮃█/" ONE_BOTTOM "?", 1, "not valid UTF-8");

CASE(row, no_input, "0", "", "");
CASE(row, latin1_argument, "0|Beyonc\351", "", "Beyonc?", 1, "not valid UTF-8");
CASE(row, cut_argument, "0|Caf\303|5 \342\202", "", "Caf? 5 ?", 1);
CASE(row, windows_dash, "0", "1975\302\22685 \302\2005\n", "1975–85 €5");
CASE(row, controls_between_digits, "0", "1\v2\0003\1774\302\2015 a\vb", "1 2 3 4 5 ab");
CASE(row, escapes_between_digits, "0", "1\e[1m2\e[9C3", "12 3");
CASE(row, byte_0, "0", "I \0 Pi", "I  Pi");

TEST_F(field, shows)
{
	const char *messages;

	give_input(variant->input, variant->size);
	messages = run(variant->command, variant->arguments);
	EXPECT_STREQ(variant->shown, shown());
	EXPECT_EQ(variant->status, exit_status);
	EXPECT_EQ(!variant->status, !*messages);
	if (variant->message)
		EXPECT_NE(NULL, strstr(messages, variant->message));
}

/* The field is read back after its last step, and then returns to its beginning. */
static wchar_t last_step[5];

static void note_last_step(void)
{
	wmemcpy(last_step, mock.cells, 4);
}

/* Return: what the command printed on standard error. */
static const char *scroll_until_end_of(const char *input)
{
	mock.after_read = note_last_step;
	give_input(input, strlen(input));
	return run(command_row, "0|--width=4|--scroll|--delay=100");
}

TEST(text_that_has_not_moved_makes_one_pass)
{
	EXPECT_STREQ("", scroll_until_end_of("abcdef"));
	EXPECT_EQ(0, wcscmp(L"cdef", last_step));
	EXPECT_STREQ("abc…", shown());
	EXPECT_EQ(0, exit_status);
}

TEST(so_does_a_line_after_one_that_has_moved)
{
	EXPECT_STREQ("", scroll_until_end_of("abcdef\n" PAUSE "uvwxyz"));
	EXPECT_EQ(0, wcscmp(L"wxyz", last_step));
	EXPECT_STREQ("uvw…", shown());
	EXPECT_EQ(0, exit_status);
}

TEST(byte_0_shows_a_glyph_that_the_shared_screen_defines)
{
	mock.own_screens = 1;
	mock.shared_glyphs = 1;
	give_input("I \0 Pi", 6);
	run(command_row, "0");
	EXPECT_STREQ("I \uf000 Pi", shown());
}

TEST(a_bad_byte_in_a_file_costs_one_cell)
{
	int file = memfd_create("text", 0);

	ASSERT_EQ(8, pwrite(file, "Beyonc\351\n", 8, 0));
	dup2(file, STDIN_FILENO);
	run(command_row, "0");
	EXPECT_STREQ("Beyonc?", shown());
	EXPECT_EQ(1, exit_status);
}

TEST(an_overlong_line_stays_though_it_has_no_end)
{
	static char line[70000];
	int file = memfd_create("text", 0);

	memset(line, 'x', sizeof(line));
	ASSERT_EQ(sizeof(line), pwrite(file, line, sizeof(line), 0));
	dup2(file, STDIN_FILENO);
	run(command_row, "0|--width=4");
	EXPECT_STREQ("xxx…", shown());
}

TEST(many_bad_lines_give_a_few_messages_and_a_count)
{
	const char *messages;
	char input[2000];
	int lines = 0;

	for (size_t i = 0; i < sizeof(input); i++)
		input[i] = i % 2 ? '\n' : 'y';
	give_input(input, sizeof(input));
	messages = run(command_bar, "0");
	for (const char *at = messages; *at; at++)
		lines += *at == '\n';
	EXPECT_EQ(6, lines);
	EXPECT_NE(NULL, strstr(messages, "1000 bad lines"));
}

TEST_HARNESS_MAIN
