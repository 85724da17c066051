// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl on named screens and on inherited descriptors. screens_test.c has the driver's side.
 */
#include <sys/ioctl.h>
#include <sys/ptrace.h>

#include "commands.h"

#define TRIMMED		" | sed 's/ *$//' | paste -sd/;"
#define SHOW		"lcdctl show" TRIMMED
#define AFTER(seconds)	"sleep " #seconds ";" SHOW
#define LIST		"lcdctl screen | tail -n+2 | tr -s ' ';"
#define NAMES		"lcdctl screen | tail -n+2 | cut -d' ' -f1 | sort | paste -sd' ';"
#define SONG		"lcdctl row 0 Song;"

/* Choosing a screen */
COMMAND(fields_make_a_page, SONG "lcdctl -s disk row 0 Disk; lcdctl --screen disk bar 1 25;"
	"head -n1 /dev/lcd0 | cut -c-4", "Disk/<FF><FF><FF><FF>", "Song");
COMMAND(every_spelling, "lcdctl -s=a print 1; lcdctl print --screen=a 2; lcdctl cursor -s a 1 0;"
	"lcdctl -d /dev/lcd0 -s a print 3; lcdctl -s a -d /dev/lcd0 print 4;" NAMES, "12/34",
	"(shared) a");
COMMAND(after_a_command_with_text_it_is_text, "lcdctl print uname -s -m;" NAMES, "uname -s -m/",
	"(shared)");
COMMAND(variable, SONG "export TEXTLCD_SCREEN=a; lcdctl row 1 page; lcdctl -s b home;" NAMES
	"TEXTLCD_SCREEN= lcdctl row 1 below; cat /dev/lcd0" TRIMMED, "/page",
	"(shared) a b\nSong/below");
COMMAND(device_variable,
	"ln -sf /dev/lcd0 /tmp/lcd; TEXTLCD_DEVICE=/tmp/lcd lcdctl info | head -n1;"
	"TEXTLCD_DEVICE=/dev/lcd7 lcdctl -d /dev/lcd0 print a; TEXTLCD_DEVICE= lcdctl print b",
	"ab/", "device: /tmp/lcd");
COMMAND(each_has_its_own_state,
	"export TEXTLCD_SCREEN=a; lcdctl glyph 1 heart; lcdctl set wrap=off;"
	"lcdctl cursor 1 2; lcdctl shift left;"
	"state() { lcdctl set wrap; lcdctl cursor; lcdctl shift; lcdctl info | grep 'with gl'; };"
	"state | xargs; TEXTLCD_SCREEN= state | xargs", "/",
	"off 1 2 off left 1 slots with glyphs: 1\non 0 0 off left 0 slots with glyphs: none");
COMMAND(print_keeps_each_charset, "lcdctl set charset=raw; lcdctl -s a print ä;"
	"lcdctl -s a set charset; lcdctl set charset=utf8; lcdctl -s a set charset=raw;"
	"lcdctl -s a print ä; lcdctl -s a set charset", "<E1><E1>/", "utf8\nraw");
COMMAND(the_displays_settings_make_no_screen, "export TEXTLCD_SCREEN=a; lcdctl backlight off;"
	"lcdctl backlight; lcdctl geometry 16x2; lcdctl rom a02; lcdctl rom; lcdctl repair;"
	"lcdctl set repair_interval_ms=0; lcdctl info | grep ^screen;" NAMES, "/",
	"off\na02\nscreen a: does not exist\n(shared)");

/* Which shows */
COMMAND(pages_take_turns, "lcdctl screen a --turn 1; lcdctl screen b --turn 2; lcdctl -s a print A;"
	"lcdctl -s b print B;" AFTER(1.5) AFTER(1) "lcdctl -s b show" TRIMMED AFTER(1), NULL,
	"B/\nA/\nB/\nB/");
COMMAND(clear_dismisses_and_keeps_the_settings, SONG "lcdctl screen a --priority 7 --light;"
	"lcdctl -s a print A; lcdctl -s a clear;" LIST, "Song/",
	"a blank 7 4 0 yes -\n(shared) showing - - - - -");
COMMAND(a_page_goes_when_its_job_stops, SONG "lcdctl -s a print A; lcdctl screen a --for 2;"
	AFTER(1.5) "lcdctl -s a row 0 A;" AFTER(1.5) AFTER(1), "Song/", "A/\nA/\nSong/");
COMMAND(list, "lcdctl screen a --turn 2.5 --for 180; lcdctl -s a print A; lcdctl -s b print B;"
	"lcdctl -s c screen --light; TEXTLCD_SCREEN=c lcdctl screen --no-light --for 2147483;"
	LIST "lcdctl popup x & sleep 1; lcdctl screen | head -n3 | sed s/$!/N/; kill $!", NULL,
	"c blank 0 4 2147483 no -\nb showing 0 4 0 no -\na waiting 0 2.5 180 no -\n"
	"(shared) covered - - - - -\n"
	"NAME            STATE   PRIORITY   TURN    FOR LIGHT PROCESS\n"
	"(own)           showing      128      -      - -     N lcdctl\n"
	"c               blank          0      4 2147483 no    -");
COMMAND(a_lower_priority_is_covered_and_not_waiting,
	"lcdctl -s a print A; lcdctl -s b popup --for 0 B;" LIST, "B/",
	"b showing 128 4 0 no -\na covered 0 4 0 no -\n(shared) covered - - - - -");
COMMAND(closed, SONG "for name in a b c; do lcdctl screen $name; done; lcdctl screen b --close;"
	NAMES "lcdctl -s a print A; TEXTLCD_SCREEN=c lcdctl screen --close-all;" NAMES, "Song/",
	"(shared) a c\n(shared)");
COMMAND(after_a_close_it_writes_unseen, SONG "(echo 1; sleep 2; echo 2) | lcdctl -s a row 0 &\n"
	AFTER(1) "lcdctl screen a --close; wait;" NAMES, "Song/", "1/\n(shared)");
COMMAND(reset_of_one, SONG "lcdctl -s a print A; lcdctl -s a set wrap=off; lcdctl -s a reset;"
	"lcdctl -s a set wrap", "Song/", "on");
COMMAND(what_covers_is_told, "lcdctl screen blank; lcdctl -s door popup --for 0 Open; lcdctl reset;"
	"lcdctl info | grep ^shared; lcdctl -s door info | grep ^screen;"
	"lcdctl doctor lcd0 2>&1 | grep -A2 covered | tr -s ' '", "Open/",
	"lcdctl: the shared screen is reset, but covered by door (named screen, priority 128)\n"
	"Use 'lcdctl -s NAME clear' for each, or 'lcdctl screen --close-all'.\n"
	"shared screen: covered by door (named screen, priority 128)\nscreen door: showing\n"
	"WARNING the shared screen is covered by door (named screen, priority 128)\n"
	" What echo and lcdctl write there does not show meanwhile.\n"
	" Use 'lcdctl -s NAME clear' for each, or 'lcdctl screen --close-all'.");

/* popup */
COMMAND(popup_returns_at_once, SONG "lcdctl -s a popup Hi;" LIST AFTER(2.5) AFTER(1), "Song/",
	"a showing 128 4 3 no -\n(shared) covered - - - - -\nHi/\nSong/");
COMMAND(popup_replaces_an_old_text, "lcdctl -s a page one two three four; sleep 2;"
	"lcdctl -s a popup --for 1 --priority 9 new;" AFTER(0.5) AFTER(1), "/", "new/\n/");
COMMAND(popup_ignores_the_variable, "export TEXTLCD_SCREEN=page; lcdctl print A;"
	"lcdctl popup --for 1 x & sleep 0.5; TEXTLCD_SCREEN=;" SHOW "wait", "A/", "x/");
COMMAND(popup_turns_its_pages, SONG "lcdctl -s a popup \"$(seq 4)\" &" AFTER(1) AFTER(1) "wait",
	"Song/", "1/2\n3/4");
COMMAND(popup_knows_its_own_page_in_any_script, "lcdctl glyph 1 bell;"
	"lcdctl -s a popup \"$(printf 'ガ\\1é ǆ…\\n中\\302\\240😀\\nlast')\" &"
	AFTER(2) "wait", "/", "last/");
COMMAND(popup_gives_way_to_the_next, "lcdctl -s a popup --for 0 \"$(seq 4)\" & sleep 1;"
	"lcdctl -s a popup --for 0 next; wait", "next/");
COMMAND(popup_with_pages_is_dismissed, SONG "lcdctl -s a popup --for 0 \"$(seq 4)\" & sleep 1;"
	"lcdctl -s a clear; wait", "Song/");
COMMAND(popup_follows_input, SONG "(echo a; sleep 2; echo b; sleep 0.7; echo; sleep 1; echo c) |\n"
	"lcdctl -s a popup --for 1 &" AFTER(0.5) AFTER(1) AFTER(0.7) AFTER(0.7) "wait", "c/",
	"a/\nSong/\nb/\nSong/");
COMMAND(popup_with_no_value_replaces_the_last, "lcdctl -s a popup --for 0 --bar 50 Vol;"
	"lcdctl -s a popup --for 0 --bar 'volume: n/a' Vol 2>&1 || echo $?", "Vol/?",
	"lcdctl: 'volume: n/a' is not a number, like 42, 42.5 or 42%\n2");

/* run */
#define CLIENT	"client start=hitachi "

COMMAND(two_programs_take_turns, SONG "export BUS=77;"
	"TEXTLCD_SCREEN=clock lcdctl run " CLIENT "t=12:00 ms=9000 & sleep 1;"
	"lcdctl -s radio run " CLIENT "t=Radio ms=9000 &" AFTER(2) AFTER(4) AFTER(4)
	"wait; lcdctl screen --close-all", "Song/", "Radio/\n12:00/\nRadio/");
COMMAND(the_programs_options_are_its_own, "lcdctl run -s a dash -c 'echo $*' 0 -s b;"
	"lcdctl -s a run dash -c 'echo $*' 0 -s c;" NAMES, "/", "-s b\n-s c\n(shared) a");
COMMAND(own_ignores_the_variable, "BUS=77 TEXTLCD_SCREEN=a lcdctl run --own " CLIENT
	"t=own ms=1000 &" AFTER(0.8) "wait;" NAMES, "/", "own/\n(shared)");

/* Each of these would be the first use of its name. */
#define NO_SCREEN(command) \
	command "; status=$?; lcdctl screen | grep -qv '^[(N]' || exit $status"

REFUSES(empty_name, 2, NO_SCREEN("lcdctl -s '' print x"), "1 to 15 ASCII letters");
REFUSES(long_name, 2, NO_SCREEN("lcdctl -s 0123456789abcdef print x"), "1 to 15");
REFUSES(space_in_name, 2, NO_SCREEN("lcdctl screen 'a b'"), "not 'a b'");
REFUSES(letter_in_name, 2, NO_SCREEN("TEXTLCD_SCREEN=tür lcdctl print x"), "TEXTLCD_SCREEN must");
REFUSES(two_names, 2, NO_SCREEN("lcdctl -s a --screen b print x"), "names a second");
REFUSES(two_names_to_set_up, 2, NO_SCREEN("lcdctl -s a screen b"), "'a' and 'b'");
REFUSES(no_name, 2, NO_SCREEN("lcdctl screen --close"), "NAME is missing");
REFUSES(turn, 2, NO_SCREEN("lcdctl screen a --light --turn 0"), "--turn takes seconds, from 0.1");
REFUSES(priority, 2, NO_SCREEN("lcdctl screen a --priority 256"), "from 0 to 255");
REFUSES(both_lights, 2, NO_SCREEN("lcdctl screen a --light --no-light"), "choose one");
REFUSES(close_and_set, 2, NO_SCREEN("lcdctl screen a --close --for 1"), "choose one");
REFUSES(close_all_of_one, 2, NO_SCREEN("lcdctl screen a --close-all"), "takes no name");
REFUSES(close_of_none, 1, NO_SCREEN("lcdctl screen a --close"), "no screen named 'a'");
REFUSES(show, 1, NO_SCREEN("lcdctl -s a show"), "no screen named 'a'");
REFUSES(cursor, 1, NO_SCREEN("lcdctl -s a cursor"), "no screen named 'a'");
REFUSES(row, 1, NO_SCREEN("lcdctl -s a row 2 x"), "off the 16x2");
REFUSES(clear, 1, NO_SCREEN("lcdctl -s a clear 2"), "off the 16x2");
REFUSES(encoding, 1, NO_SCREEN("lcdctl -s a print --at 0,0 --encoding none x"), "none");
REFUSES(popup, 1, NO_SCREEN("lcdctl -s a popup --encoding none x"), "none");
REFUSES(glyph, 1, NO_SCREEN("lcdctl -s a glyph 0 1 2 3 4 5 6 7 8 9 10 11"), "11 rows");
REFUSES(mode, 1, NO_SCREEN("lcdctl -s a set wrap=off font=5x10"), "only with lines=1");
REFUSES(own, 2, NO_SCREEN("lcdctl -s a run --own client"), "choose one of --own and --screen");
REFUSES(program, 127, NO_SCREEN("lcdctl -s a run no-such-program"), "no-such-program");
REFUSES(closed_descriptor, 1, "lcdctl -d /dev/fd/9 print x", "/dev/fd/9 is not open.");
REFUSES(other_descriptor, 1, "lcdctl -d /dev/fd/9 print x 9>/dev/null", "not a textlcd display");
REFUSES(reading_descriptor, 1, "lcdctl -d /dev/fd/9 print x 9</dev/lcd0", "not open for writing");
REFUSES(writing_descriptor, 1, "lcdctl -d /dev/fd/9 show 9>/dev/lcd0", "not open for reading");

RIG_FIXTURE(named, up_lcd0())

TEST_F(named, the_65th_is_refused_but_not_an_alarm)
{
	EXPECT_EQ(0, run("for i in $(seq 64); do lcdctl screen p$i || exit; done", NULL));
	EXPECT_RUN(1, "lcdctl -s more print x", "'lcdctl screen NAME --close' makes room");
	EXPECT_RUN(0, "lcdctl -s fire popup --priority 255 Fire", "");
	EXPECT_GLASS("Fire/");
	/* Named screens take no room from those of programs. */
	EXPECT_RUN(0, "lcdctl run --own dash -c 'echo started'", "started");
	EXPECT_RUN(0, "lcdctl screen p1 --close; lcdctl screen p2 --close", "");
	EXPECT_RUN(0, "lcdctl -s more print x", "");
}

TEST_F(named, the_light_is_on_while_it_shows)
{
	EXPECT_EQ(0, run("lcdctl backlight off; lcdctl screen a --light", NULL));
	EXPECT_FALSE(peek(lcd)->lit);
	EXPECT_EQ(0, run("lcdctl -s a popup --for 0 x", NULL));
	EXPECT_TRUE(peek(lcd)->lit);
	EXPECT_EQ(0, run("lcdctl -s a clear", NULL));
	EXPECT_FALSE(peek(lcd)->lit);
}

TEST_F(named, a_program_keeps_its_screen_through_a_rebind)
{
	EXPECT_EQ(0, run("BUS=77 lcdctl -s a run " CLIENT "t=one ms=3000 t=two >/dev/null 2>&1 &\n"
			 "sleep 1", NULL));
	rig_unbind(lcd);
	ASSERT_EQ(0, rig_bind(lcd));
	rig_open(lcd);
	sleep(3);
	EXPECT_RUN(0, "lcdctl -s a show", "onetwo");
	EXPECT_EQ(NULL, strstr(read_screen(lcd), "two"));
}

TEST_F(named, fields_on_the_callers_own_screen)
{
	int fd = open(lcd->path, O_RDWR);

	put(lcd, "shared");
	ASSERT_EQ(0, ioctl(fd, TEXTLCD_OPEN_SCREEN, &(struct textlcd_value) { 200 }));
	setenv("TEXTLCD_DEVICE", text_of("/dev/fd/%d", fd), 1);
	EXPECT_RUN(0, "export TEXTLCD_SCREEN=a; lcdctl row 0 Mine; lcdctl bar 1 25; lcdctl show",
		   "Mine");
	EXPECT_GLASS("Mine/<FF><FF><FF><FF>");
	EXPECT_EQ(0, lseek(fd, 0, SEEK_CUR));

	/* These open the path anew, and leave the caller's file alone. The guest has no /dev/fd. */
	setenv("TEXTLCD_DEVICE", text_of("/proc/self/fd/%d", fd), 1);
	EXPECT_RUN(0, "lcdctl -s b print B && lcdctl popup --for 0.1 x && lcdctl row 1 still", "");
	EXPECT_GLASS("Mine/still");
	close(fd);
	EXPECT_GLASS("B/");
	EXPECT_STREQ("shared/", read_screen(lcd));
}

/* Start @command, stopped at its first instruction. */
static pid_t start_stepping(const char *command)
{
	pid_t pid = fork();

	if (!pid) {
		ptrace(PTRACE_TRACEME, 0, NULL, NULL);
		_exit(execlp("sh", "sh", "-c", text_of("exec %s", command), NULL));
	}
	waitpid(pid, NULL, 0);
	return pid;
}

/* Let it go on until it enters or leaves a system call. Return: false once it has ended. */
static bool step(pid_t pid)
{
	int status;

	ptrace(PTRACE_SYSCALL, pid, NULL, NULL);
	return waitpid(pid, &status, 0) == pid && WIFSTOPPED(status);
}

RIG_FIXTURE(redraw, up_lcd0())

FIXTURE_VARIANT(redraw) {
	const char *before, *command;
	bool unseen;
};

#define REDRAW(name, ...)	FIXTURE_VARIANT_ADD(redraw, name) { __VA_ARGS__ }

REDRAW(page, "lcdctl -s a page 'one\ntwo'", "lcdctl -s a page 'three\nfour'");
REDRAW(big, "lcdctl -s a big 12", "lcdctl -s a big 34");
REDRAW(popup, "lcdctl -s a popup --bar 25 25", "lcdctl -s a popup --bar 50 50");
REDRAW(covered, "lcdctl -s a print old; lcdctl -s b popup --priority 1 b", "lcdctl -s a popup new");

FIXTURE_VARIANT_ADD(redraw, lowered_under_an_alarm) {
	"lcdctl screen a --priority 255; lcdctl -s b popup --priority 200 b",
	"lcdctl -s a popup new", .unseen = true
};

TEST_F(redraw, is_one_step_on_the_glass)
{
	int changes = 0;
	char *last;
	pid_t pid;

	ASSERT_EQ(0, run(variant->before, NULL));
	last = strdup(glass(lcd));
	for (pid = start_stepping(variant->command); step(pid);) {
		changes += !!strcmp(last, glass(lcd));
		free(last);
		last = strdup(glass(lcd));
	}
	EXPECT_EQ(variant->unseen ? 0 : 1, changes);
}

/* Start a pop-up, and leave it stopped when it has drawn its label but not its bar. */
static pid_t stop_halfway(void)
{
	struct textlcd_screen_info top = { };
	pid_t pid = start_stepping("lcdctl -s vol popup --bar 25 A");

	while (top.cells[0] != 'A' && step(pid))
		ask(lcd, TEXTLCD_GET_SCREEN, &top);
	return pid;
}

TEST_F(named, popups_at_once_do_not_mix)
{
	pid_t first = stop_halfway();

	EXPECT_EQ(0, run("lcdctl -s vol popup --bar 50 B >/dev/null 2>&1 & sleep 0.05", NULL));
	ptrace(PTRACE_DETACH, first, NULL, NULL);
	sleep(1);
	EXPECT_GLASS("B/<FF><FF><FF><FF><FF><FF><FF><FF>");
}

TEST_F(named, a_stopped_command_holds_up_no_alarm)
{
	pid_t stopped = stop_halfway();

	EXPECT_RUN(0, "lcdctl -s fire popup --priority 255 Fire", "");
	EXPECT_STREQ("Fire/", SHOWN);
	kill(stopped, SIGKILL);
	waitpid(stopped, NULL, 0);
}

TEST_HARNESS_MAIN
