// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl on screens of one's own: popup, reset, run --own, and who covers whom
 */
#include <sys/ioctl.h>

#include "commands.h"

#define SHOW		"lcdctl show | sed 's/ *$//' | paste -sd/;"
#define AFTER(seconds)	"sleep " #seconds ";" SHOW
#define RUN		"BUS=77 lcdctl run --own "
#define SONG		"lcdctl row 0 Song;"

COMMAND(gives_the_screen_back, SONG "lcdctl popup --center Volume is 60 percent &" AFTER(2.8)
	"lcdctl row 1 below;" AFTER(0.5) "wait", "Song/below",
	"  Volume is 60/    percent\nSong/below");
COMMAND(bar, "lcdctl popup --for 1 --bar 25% --right Vol &" AFTER(0.5) "wait", "/",
	"             Vol/████");
COMMAND(bar_alone, "yes | lcdctl popup --for 1 --bar 12,5 &" AFTER(0.5) "wait", "/", "/██");
COMMAND(bar_with_no_value, "lcdctl popup --for 1 --bar loud Vol 2>&1 &" AFTER(0.5)
	"wait $! || echo $?", "/",
	"lcdctl: 'loud' is not a number, like 42, 42.5 or 42%\nVol/?\n2");
COMMAND(all_pages_get_their_turn, "lcdctl popup \"$(seq 4)\" &" AFTER(1) AFTER(1) "wait", "/",
	"1/2\n3/4");
COMMAND(lasts_as_long_when_covered, "lcdctl popup --for 0 --priority 129 Alarm & alarm=$!; sleep 1;"
	"lcdctl popup --for 1 Vol;" AFTER(5) "kill $alarm; wait $alarm", "/", "Alarm/");
COMMAND(each_line_is_one,
	SONG "(echo a; sleep 0.8; echo b; sleep 2; echo c; echo; sleep 1; echo d) |\n"
	"lcdctl popup --for 1 &" AFTER(0.5) AFTER(1) AFTER(1) AFTER(1) AFTER(1) "wait", "Song/",
	"a/\nb/\nSong/\nSong/\nd/");
COMMAND(no_input, SONG "lcdctl popup", "Song/");
COMMAND(killed, SONG "lcdctl popup --for 0 x & sleep 1; kill -9 $!; wait; sync /dev/lcd0", "Song/");
COMMAND(info_and_doctor, "lcdctl glyph 1 heart; printf 'Ж\\33[4h' >/dev/lcd0;"
	"lcdctl info | grep ^shared; lcdctl popup --for 0 x & sleep 1;"
	"(lcdctl info | grep -A3 ^shared; lcdctl doctor | grep covered) | sed s/$!/N/; kill $!",
	NULL,
	"shared screen: on show\n"
	"shared screen: covered by lcdctl (process N, priority 128)\ninsert mode: on\n"
	"slots with glyphs: 1\nslots with characters: 7\n"
	"WARNING  the shared screen is covered by lcdctl (process N, priority 128)");
COMMAND(reset_says_what_covers, "lcdctl popup --for 0 x & sleep 1; lcdctl reset 2>&1 | sed s/$!/N/;"
	"kill $!", NULL,
	"lcdctl: the shared screen is reset, but covered by lcdctl (process N, priority 128)\n"
	"Use 'kill PID' to end each process.");
COMMAND(reset, "lcdctl glyph 1 heart; printf 'x\\33[4h\\33[?25h\\33[LL\\33[Ld' >/dev/lcd0;"
	"lcdctl set wrap=off charset=raw; lcdctl reset; lcdctl info | grep -E '^(insert|slots with g)';"
	"lcdctl set wrap; lcdctl shift; printf 'ä\\1.' >/dev/lcd0; sync /dev/lcd0", "<E1> ./",
	"insert mode: off\nslots with glyphs: none\non\nleft 0");
COMMAND(own_begins_with_its_first_text,
	SONG RUN "client start=hitachi ms=1000 i=c0 t=own ms=1000 &" AFTER(0.8) AFTER(0.7)
	"lcdctl info | grep -o 'by client.*priority 0' | cut -c-9;" AFTER(1), "Song/",
	"Song/\n/own\nby client\nSong/");
COMMAND(own_with_a_priority, RUN "--priority 200 client t=top ms=1000 &\n"
	"lcdctl popup --for 1 x &" AFTER(0.5) "wait", NULL, "top/");

REFUSES(priority, 2, "lcdctl popup --priority 256 x", "from 0 to 255");
REFUSES(seconds, 2, "lcdctl popup --for -1 x", "--for takes seconds");
REFUSES(priority_alone, 2, "lcdctl run --priority 1 client", "goes with --own");

RIG_FIXTURE(popup, up_lcd0())

TEST_F(popup, shows_the_shared_screens_glyph)
{
	EXPECT_EQ(0, run("lcdctl glyph 1 0 10 31 31 14 4 0 0;"
			 "printf '\\1' | lcdctl popup >/dev/null 2>&1 & sleep 1", NULL));
	look(lcd);
	EXPECT_STREQ(HEART, dots(lcd, 0, 0, 8));
	sleep(3);
}

RIG_FIXTURE(full, up_lcd0())

TEST_F(full, only_one_that_outranks_all_is_let_in)
{
	for (int i = 0; i < TEXTLCD_MAX_SCREENS; i++)
		ioctl(open(lcd->path, O_WRONLY), TEXTLCD_OPEN_SCREEN, &(struct textlcd_value) { });
	EXPECT_RUN(1, "lcdctl popup --priority 0 x", "has 64 screens already");
	EXPECT_RUN(1, RUN "client t=x", "has 64 screens already");
	EXPECT_RUN(0, RUN "--priority 1 client t=top ms=1000 &" AFTER(0.5) "wait", "top/");
}

/* A held volume key starts 25 pop-ups a second. */
TEST_F(full, a_flood_locks_out_no_alarm_and_ends_no_pipe)
{
	EXPECT_RUN(0, "(sleep 3.5; echo lost; sleep 5.5; echo later) | lcdctl popup 2>/tmp/e &\n"
		   "for v in $(seq 75); do\n"
		   "  lcdctl popup --for 5 --bar $v Vol 2>/dev/null & sleep 0.04\n"
		   "done;"
		   "lcdctl screen | grep -c own; lcdctl popup --for 1 --priority 255 Fire &"
		   AFTER(0.5) AFTER(6) "wait; cat /tmp/e",
		   "64\nFire/\nlater/\nlcdctl: /dev/lcd0 has 64 screens already, so lines are skipped");
}

TEST_HARNESS_MAIN
