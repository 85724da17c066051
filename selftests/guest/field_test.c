// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl's fields: row, bar, big, page and clear ROW
 */
#include <pty.h>
#include <signal.h>

#include "commands.h"

/* The screen as text, which is easier to read than the codes of the glass */
#define TEXT		"; lcdctl show | sed 's/ *$//'"
#define DOTS		"lcdctl row 0 ................; "
#define ALPHABET	"abcdefghijklmnopqrst"
#define PROSE		"The backup of the photo library ended at 04:10, and two files could not be read."

COMMAND(shorter_value, "lcdctl row 0 --right 100; lcdctl row 0 --right 99", "              99/");
COMMAND(shorter_title, "lcdctl row 0 --center A long title; lcdctl row 0 --center Short",
	"     Short/");
COMMAND(keeps_the_rest, DOTS "lcdctl cursor 1 3 --style blink; lcdctl row 0,4 --width 6 --right ab",
	"....    ab....../   ^");
COMMAND(last_cell, "lcdctl row 0 top; lcdctl row 1,15 x", "top/               x");
COMMAND(empty_text, DOTS "lcdctl row 0,2 ''", "../");
COMMAND(exact_fit, "lcdctl row 0 --width 3 abc", "abc/");
COMMAND(cut, "lcdctl row 0 --right --width 4 12345; lcdctl row 1 --width 1 ab" TEXT, NULL,
	"123…\n…");
COMMAND(cut_before_a_voiced_kana, "lcdctl row 0 --width 3 アガイ" TEXT, NULL, "ア…\n");
COMMAND(widths,
	"printf 'a\\314\\210ガ👨‍👩‍👧\\33[1;31mx\\33[0m' |\n"
	"lcdctl row 0 --right" TEXT, NULL, "           äガ👨x\n");
COMMAND(row_is_text, "lcdctl row 1 b; lcdctl row 0 -- \"$(printf -- '--a\\f\\33[2J\\n-d\\r')\"",
	"--a -d/b");
COMMAND(row_in_other_modes, "lcdctl set charset=raw direction=rtl; lcdctl row 0 äb", "<E1>b/");
COMMAND(row_glyph, "lcdctl glyph 7 --name bell; printf 'a\\7' | lcdctl row 0", "a<07>/");
COMMAND(row_encoding, "printf '21\\260\\r\\n' | lcdctl row 0 --encoding CP1252", "21<DF>/");
COMMAND(row_bad_byte, "printf 'a\\377\\nb\\351\\n' | lcdctl row 0 2>/tmp/e || wc -l </tmp/e", "b?/",
	"1");
COMMAND(row_bad_argument,
	"lcdctl row 0 Old; lcdctl row 0 \"$(printf 'Beyonc\\351')\" 2>/dev/null || echo $?",
	"Beyonc?/", "1");
COMMAND(row_glyph_0,
	"printf 'I \\0 Pi' | lcdctl row 1; lcdctl glyph 0 heart; printf 'I \\0 Pi' | lcdctl row 0",
	"I <00> Pi/I  Pi");
COMMAND(shared_glyph_0, "lcdctl glyph 0 heart; printf 'a\\0' | lcdctl -s page row 0", "a<00>/");
COMMAND(windows_dash,
	"printf '1975\\302\\22685 1\\v2' | tee /dev/lcd0 | lcdctl row 1",
	"1975-85 1 2/1975-85 1 2");
COMMAND(cursor_as_a_place, "lcdctl cursor 1,4; lcdctl cursor", NULL, "1 4 off");
COMMAND(no_input, "lcdctl row 0 a; true | lcdctl row 0", "/");
COMMAND(scroll_only_if_needed, "lcdctl row 0 --scroll --center Hi", "       Hi/");
COMMAND(scroll_once, "lcdctl row 0 --scroll --once " ALPHABET, "efghijklmnopqrst/");
COMMAND(scroll_input_once, "echo " ALPHABET " | lcdctl row 0 --scroll --once", "efghijklmnopqrst/");
COMMAND(scroll_ends_with_input, "echo " ALPHABET " | lcdctl row 0 --scroll" TEXT, NULL,
	"abcdefghijklmno…\n");
COMMAND(clear_row, "lcdctl print " ALPHABET "; lcdctl clear 0; lcdctl print u", "/qrstu");

#define BAR(name, arguments, cells) \
	COMMAND(bar_##name, "lcdctl bar 0 --width 8 " arguments TEXT, NULL, cells "\n")

COMMAND(bar_with_a_label, "lcdctl row 0 Vol; lcdctl bar 0,4 60" TEXT, NULL,
	"Vol ███████▏\n");
BAR(above, "100.1", "████████");
BAR(below, "-1", "");
BAR(comma, "42,5", "███▍");
BAR(space, "'42 '", "███▍");
BAR(percent, "42%", "███▍");
BAR(french, "' 47,5\u202f%'", "███▊");
BAR(exponent, "+5e1", "████");
BAR(range, "--range -10,30 −5", "█");
BAR(decimal_range, "--range=0.5,2.5 1,250", "███");
BAR(wide_range, "--range 0,85000 42500,0", "████");
BAR(rsync, "'  1,238,099  25%  146.38MB/s  0:00:08'", "██");
BAR(curl, "'######   12.5%'", "█");
BAR(dotted, "'Copying...50 % done'", "████");
BAR(dash, "'load-25%'", "██");
BAR(negative, "--range -50,50 'change: -25%'", "██");
COMMAND(bar_skips_blank_lines, "printf '\\n25\\n \\n\\r\\n' | lcdctl bar 0 --width 4", "<FF>/");
COMMAND(padding, "printf 'Saving%70s' | lcdctl row 0 --scroll; printf '%30s' 42 | lcdctl row 1",
	"Saving/              42");
COMMAND(empty_line_blanks, "lcdctl big 88; echo | lcdctl big; lcdctl row 0 x; echo | lcdctl row 0",
	"/");
COMMAND(print_trailing_lines,
	"printf 'a\\nb\\r\\n\\r\\n  \\n\\n' >/tmp/t; lcdctl print </tmp/t", "a/b");
COMMAND(print_inner_lines, "printf 'a\\n \\n\\n b' | lcdctl print", "/ b");
COMMAND(bar_bad_lines,
	"printf '50\\nN/A\\n\\n' | lcdctl bar 0 2>/tmp/e || cut -d: -f3,4 /tmp/e" TEXT, NULL,
	" line 2: 'N/A' is not a number, like 42, 42.5 or 42%\n?\n");

/* With the shapes as big.c draws them */
#define BIG		TEXT " | sed 's/🭁/╭/g; s/🭌/╮/g; s/🭒/╰/g;" \
			"s/🭝/╯/g; s/🮃/▔/g; s/🮀/=/g'"

COMMAND(big_clock, "lcdctl big 12:45" BIG, NULL,
	"▔█  ==╮▪╰▃█ █==\n▃█▃ █▃▃▪  █ ▃▃╯");
COMMAND(big_comma, "lcdctl big 1,1.1" BIG, NULL,
	"▔█  ▔█  ▔█\n▃█▃,▃█▃▪▃█▃");
COMMAND(big_signs, "printf '%-20s' '$+/1PM' | lcdctl big" BIG, NULL,
	"$▃█▃  ╭╯ ▔█\n ▔█▔ ╭╯  ▃█▃PM");
COMMAND(styled, "lcdctl row 0 --right 'Ⅳ ㎍'; lcdctl bar 1 --width 2 ٥٠",
	"           IV <E4>g/<FF>");
COMMAND(big_in_a_field, DOTS "printf '88\\n7\\n' | lcdctl big --at 0,2 --width 8 --right" BIG, NULL,
	"..     ▔▔█......\n        ╭");
COMMAND(big_short_on_four_rows,
	"lcdctl geometry 16x4; lcdctl row 2 kept; lcdctl big --rows 2 1" BIG, NULL,
	"▔█\n▃█▃\nkept\n");
COMMAND(big_closes_up, "lcdctl big --width 6 10" BIG, NULL, "▔█ ╭▔╮\n▃█▃╰▃╯");
COMMAND(big_leaves_glyphs_alone,
	"for i in 0 1 2 3; do lcdctl glyph $i 1 2 3 4 5 6 7 8; done; lcdctl big 12:48;"
	"lcdctl glyph 3 | tail -n1", NULL, ".#...");
COMMAND(big_too_wide, "lcdctl big 88; printf '12:45:29\\n12:45:30' | lcdctl big --center",
	"    12:45:30/", "lcdctl: text that is too wide for 16 columns is shown small");

COMMAND(one_page, "lcdctl row 1 old; lcdctl page The quick brown fox", "The quick brown/fox");
COMMAND(page_once, "lcdctl page --once " PROSE, "files could not/be read.");
COMMAND(page_long_word, "lcdctl page " ALPHABET " u", "abcdefghijklmnop/qrst u");
COMMAND(page_full_row, "lcdctl page 'abcdefg ijklmnop  q'", "abcdefg ijklmnop/q");
COMMAND(page_lines, "printf '\\na\\r\\n b\\n\\n' | lcdctl page", "a/ b");
COMMAND(page_endless, "yes | lcdctl page --once --delay 1 & sleep 0.2; kill $!; wait $! || echo $?",
	"y/y", "lcdctl: standard input: only the first 65536 characters are shown\n1");

REFUSES(row, 1, "lcdctl row 2 x", "row 2 is off the 16x2 screen");
REFUSES(no_stderr, 1, "lcdctl row 9 x 2>&-", "");
REFUSES(no_stdout, 1, "lcdctl info >&-", "standard output");
REFUSES(no_stdin, 1, "lcdctl print <&-", "standard input");
REFUSES(column, 1, "yes | lcdctl bar 0,16", "column 16 is off the 16x2 screen");
REFUSES(width, 1, "lcdctl row 0,10 --width 7 x", "room for 6");
REFUSES(no_width, 2, "lcdctl row 0 --width 0 x", "1 or more");
REFUSES(width_of_no_display, 1, "lcdctl row 0 --width 81 x", "room for 16");
REFUSES(place, 2, "lcdctl row Hello", "ROW must be");
REFUSES(long_delay, 2, "lcdctl page --delay 4294967295 x", "from 1 to 2147483647");
REFUSES(delay_alone, 2, "lcdctl row 0 --delay 5 x", "--scroll");
REFUSES(clear_row, 1, "lcdctl clear 2", "row 2 is off");
REFUSES(range, 2, "lcdctl bar 0 --range 5,5 5", "less than MAX");
REFUSES(range_form, 2, "lcdctl bar 0 --range 0-9 5", "MIN,MAX");
REFUSES(big_last_row, 1, "lcdctl big --at 1,0", "needs two rows");
REFUSES(big_too_tall, 1, "lcdctl big --rows 4 1", "room for 2");
REFUSES(big_three_rows, 2, "lcdctl big --rows 3 1", "--rows must be 2|4");

/* A command that goes on running, with its input in the test's hands */
static struct job {
	pid_t pid;
	int input;
} job;

static void start(const char *command)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		abort();
	job = (struct job) { fork(), ends[1] };
	if (!job.pid) {
		dup2(ends[0], STDIN_FILENO);
		_exit(execlp("sh", "sh", "-c", text_of("exec %s 2>/tmp/errors", command), NULL));
	}
	close(ends[0]);
}

/* Return: the exit status after @signal, which may be 0; or -1 if it does not end. */
static int finish(int signal)
{
	int status;

	kill(job.pid, signal);
	for (long long end = now() + 3000 * MS; now() < end; sleep_until(now() + 20 * MS))
		if (waitpid(job.pid, &status, WNOHANG))
			return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
	kill(job.pid, SIGKILL);
	return -1;
}

static long status_of_job(const char *key)
{
	return atol(strstr(read_text(text_of("/proc/%d/status", job.pid)), key) + strlen(key));
}

static long wakeups(void)
{
	return status_of_job("\nvoluntary_ctxt_switches:");
}

/* Return: each new look of the glass, up to @last or for ten seconds. */
static char *watch_until(const char *last)
{
	static char seen[4096];
	const char *before = "";

	*seen = '\0';
	for (long long end = now() + 10000 * MS; now() < end; sleep_until(now() + 50 * MS)) {
		const char *shown = glass(lcd);

		if (strcmp(before, shown))
			strcat(strcat(seen, shown), "|");
		if (!strcmp(last, shown))
			break;
		before = shown;
	}
	return seen;
}

#define EXPECT_SOON(last)		\
	do {				\
		watch_until(last);	\
		EXPECT_GLASS(last);	\
	} while (0)

RIG_FIXTURE(stream, up_lcd0())

TEST_F(stream, each_line_replaces_the_last)
{
	start("lcdctl row 0 --right --width 4");
	dprintf(job.input, "100\n");
	EXPECT_SOON(" 100/");
	dprintf(job.input, "99\n9");
	EXPECT_SOON("  99/");
	close(job.input);
	EXPECT_EQ(0, finish(0));
	EXPECT_STREQ("   9/", SHOWN);
}

TEST_F(stream, a_progress_line_shows_once_the_input_pauses)
{
	start("lcdctl row 0");
	dprintf(job.input, "\r10\r20\r30");
	EXPECT_SOON("30/");
	dprintf(job.input, "0\r\nhalf a");
	sleep(1);
	EXPECT_GLASS("300/");
	EXPECT_EQ(0, finish(SIGTERM));

	put(lcd, "\f");
	start("lcdctl bar 0 --width 2");
	dprintf(job.input, "\r0%%\r50%%");
	EXPECT_SOON("<FF>/");
	dprintf(job.input, "\rdone: ");
	sleep(1);
	dprintf(job.input, "100%%");
	EXPECT_SOON("<FF><FF>/");
	EXPECT_EQ(0, finish(SIGTERM));
}

TEST_F(stream, a_page_shows_what_has_come)
{
	start("lcdctl page --once --delay 100");
	dprintf(job.input, "one\n");
	EXPECT_SOON("one/");
	dprintf(job.input, "two\nthree\n");
	EXPECT_SOON("three/");
	close(job.input);
	EXPECT_EQ(0, finish(0));
}

TEST_F(stream, a_change_of_digits_keeps_the_place)
{
	start("lcdctl row 0 --scroll --width 5");
	dprintf(job.input, "Title 9:59\n");
	EXPECT_SOON("le 9:/");
	dprintf(job.input, "Title 10:00\n");
	EXPECT_EQ(NULL, strstr(watch_until("10:00/"), "Title"));
	EXPECT_EQ(0, finish(SIGTERM));
}

TEST_F(stream, goes_on_after_a_bad_line)
{
	start("lcdctl bar 0 --width 2");
	dprintf(job.input, "100\nerror\n");
	EXPECT_SOON("?/");
	dprintf(job.input, "50\n");
	EXPECT_SOON("<FF>/");
	close(job.input);
	EXPECT_EQ(1, finish(0));
	EXPECT_HAS(read_text("/tmp/errors"), "line 2: 'error'");
}

TEST_F(stream, sleeps_while_nothing_moves)
{
	long before;

	start("lcdctl row 0 --scroll");
	dprintf(job.input, ALPHABET "\n");
	EXPECT_SOON("bcdefghijklmnopq/");
	dprintf(job.input, "Hi\n");
	EXPECT_SOON("Hi/");
	sleep(1);
	before = wakeups();
	sleep(5);
	EXPECT_EQ(before, wakeups());
	EXPECT_HAS(read_text(text_of("/proc/%d/status", job.pid)), "sleeping");
	EXPECT_EQ(0, finish(SIGHUP));
}

TEST_F(stream, only_a_new_text_restarts_the_movement)
{
	start("lcdctl row 0 --scroll --width 4");
	dprintf(job.input, "abcdef\n");
	EXPECT_HAS(watch_until("cdef/"), "abcd/|bcde/|cdef/|");
	dprintf(job.input, "abcdef\n");
	EXPECT_HAS(watch_until("abcd/"), "ef/|f/|   a/|  ab/| abc/|abcd/|");
	EXPECT_SOON("cdef/");
	dprintf(job.input, "uvwxyz\n");
	EXPECT_HAS(watch_until("vwxy/"), "uvwx/|vwxy/|");
	EXPECT_EQ(0, finish(SIGTERM));
	EXPECT_STREQ("uvw…/", read_screen(lcd));
}

TEST_F(stream, text_that_has_not_moved_makes_one_pass)
{
	start("lcdctl row 0 --scroll --width 4");
	dprintf(job.input, "abcdef\n");
	close(job.input);
	EXPECT_HAS(watch_until("cdef/"), "abcd/|bcde/|cdef/|");
	EXPECT_EQ(0, finish(0));
	EXPECT_STREQ("abc…/", read_screen(lcd));
}

TEST_F(stream, text_that_has_moved_ends_with_the_input)
{
	start("lcdctl row 0 --scroll --width 4 --delay 1000");
	dprintf(job.input, ALPHABET "\n");
	EXPECT_SOON("bcde/");
	close(job.input);
	EXPECT_EQ(0, finish(0));
	EXPECT_STREQ("abc…/", read_screen(lcd));
}

TEST_F(stream, pages_go_round)
{
	start("lcdctl page --delay 500 " PROSE);
	EXPECT_HAS(watch_until("files could not/be read."),
		   "The backup of/the photo|library ended at/04:10, and two|");
	EXPECT_SOON("The backup of/the photo");
	EXPECT_EQ(0, finish(SIGINT));
}

TEST_F(stream, skips_to_the_latest_line)
{
	EXPECT_GT(500, GROWTH(changes, EXPECT_EQ(0, run("seq 20000 | lcdctl row 0", NULL))));
	EXPECT_STREQ("20000/", SHOWN);
}

TEST_F(stream, an_endless_line_takes_no_more_memory)
{
	char *piece = repeated('x', 1 << 17);
	long before;

	start("lcdctl row 0 --width 3");
	dprintf(job.input, "%s%s", piece, piece);
	sleep(1);
	EXPECT_STREQ("xx…/", read_screen(lcd));
	before = status_of_job("RssAnon:");
	for (int i = 0; i < 8; i++)
		dprintf(job.input, "%s", piece);
	EXPECT_GT(before + 256, status_of_job("RssAnon:"));
	dprintf(job.input, "\nok\n");
	EXPECT_SOON("ok/");
	EXPECT_EQ(0, finish(SIGINT));
}

TEST_F(stream, several_share_a_display)
{
	put(lcd, "\e[2;5H\e[?25h");
	EXPECT_EQ(0, run("slowly() { for i in $(seq $1 $2); do echo $i; usleep 3000; done; }\n"
			 "slowly 1 20 | lcdctl row 0 --width 4 --right &\n"
			 "slowly 81 100 | lcdctl bar 0,4 --width 2 &\n"
			 "lcdctl row 0,6 --scroll --once --delay 5 " ALPHABET " &\n"
			 "slowly 990 1010 | lcdctl row 1 --width 4; wait", NULL));
	EXPECT_STREQ("  20<FF><FF>klmnopqrst/1010^", SHOWN);
}

/* Return: how the shell ended, after Ctrl-C at its terminal; -1 if it goes on. */
static int after_ctrl_c(const char *script)
{
	int terminal, ended;

	job.pid = forkpty(&terminal, NULL, NULL, NULL);
	if (!job.pid)
		_exit(execlp("sh", "sh", "-c", script, NULL));
	sleep(1);
	dprintf(terminal, "\3");
	ended = finish(0);
	close(terminal);
	return ended;
}

TEST_F(stream, ctrl_c_ends_it_by_that_signal)
{
	static const char * const commands[] = {
		"row 0", "bar 0", "big", "page", "print", "row 0 --scroll " ALPHABET, "marquee 0 x",
		"page " PROSE,
	};

	run("mkdir /dev/pts; mount -t devpts none /dev/pts", NULL);
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_EQ(128 + SIGINT, after_ctrl_c(text_of("exec lcdctl %s", commands[i])))
			TH_LOG("%s", commands[i]);
	}
}

TEST_F(stream, leaves_a_field_that_another_has_taken)
{
	start("lcdctl row 0 --scroll --delay 60000 " ALPHABET);
	EXPECT_SOON("abcdefghijklmnop/");
	put(lcd, "\fStopped");
	EXPECT_EQ(0, finish(SIGTERM));
	EXPECT_GLASS("Stopped/");
}

TEST_F(stream, outlives_a_vanished_pipe_and_can_be_stopped_at_a_full_one)
{
	EXPECT_RUN(0, "(sleep 1; echo bad; echo 100) | lcdctl bar 0 --width 1 2>&1 | true", "");
	EXPECT_GLASS("<FF>/");
	EXPECT_RUN(0, "(sleep 1; printf '\\377\\n'; sleep 1; echo ok) | lcdctl print 2>&1 | :", "");
	EXPECT_GLASS("?/ok");

	run("mkfifo /tmp/full; exec >/dev/null 2>&1; sleep 9 </tmp/full & yes >/tmp/full &", NULL);
	sleep(1);
	start("sh -c 'exec lcdctl bar 0 2>/tmp/full'");
	dprintf(job.input, "bad\n");
	sleep(2);
	EXPECT_EQ(1, finish(SIGTERM));
}

TEST_F(stream, print_follows_the_charset_and_an_unbind)
{
	start("lcdctl print");
	dprintf(job.input, "ä");
	EXPECT_SOON("<E1>/");
	set_attribute(lcd, "charset", "raw");
	dprintf(job.input, "ö");
	EXPECT_SOON("<E1><EF>/");
	set_attribute(lcd, "charset", "utf8");
	dprintf(job.input, "ü");
	EXPECT_SOON("<E1><EF><F5>/");
	EXPECT_STREQ("utf8", attribute(lcd, "charset"));
	rig_unbind(lcd);
	EXPECT_EQ(1, finish(0));
	EXPECT_HAS(read_text("/tmp/errors"), "has gone");
}

TEST_F(stream, ends_at_an_unbind)
{
	start("lcdctl row 0");
	dprintf(job.input, "idle\n");
	EXPECT_SOON("idle/");
	rig_unbind(lcd);
	EXPECT_EQ(1, finish(0));
	EXPECT_HAS(read_text("/tmp/errors"), "has gone");
}

TEST_F(stream, moving_text_ends_at_an_unbind)
{
	start("lcdctl row 0 --scroll " ALPHABET);
	EXPECT_SOON("bcdefghijklmnopq/");
	rig_unbind(lcd);
	EXPECT_EQ(1, finish(0));
	EXPECT_HAS(read_text("/tmp/errors"), "has gone");
}

TEST_HARNESS_MAIN
