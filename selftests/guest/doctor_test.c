// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor
 */
#include "shell.h"

static char *doctor_with(const char *options)
{
	return text_of("lcdctl doctor %s %s", options, lcd->node);
}

static void plug_lcd0(void)
{
	up_lcd0();
	close(lcd->fd);
	rig_unbind(lcd);
}

RIG_FIXTURE(doctor)

TEST_F(doctor, all_is_well)
{
	up_lcd0();
	EXPECT_RUN(0, doctor_with(""), "/dev/lcd0 can be opened");
	EXPECT_RUN(0, doctor_with(""), "en  GPIO 21, header pin 40 -> module pin 6");
	EXPECT_RUN(0, doctor_with(""), "d5  GPIO 13, header pin 33 -> module pin 12");
	EXPECT_RUN(0, doctor_with(""), "rw  ground\n\nCheck by eye:\n  1. Contrast");
}

TEST_F(doctor, no_overlay)
{
	const char *hide = "mount -t tmpfs none /sys/bus/platform/devices";

	EXPECT_RUN(1, text_of("unshare -m sh -c '%s; %s'", hide, doctor_with("")),
		   "the overlay was not applied");
}

TEST_F(doctor, no_module)
{
	plug_lcd0();
	EXPECT_EQ(0, run("rmmod textlcd", NULL));
	EXPECT_RUN(1, doctor_with(""), "the module is not built for Linux");
	run("echo updates/textlcd.ko: >/tmp/modules.dep", NULL);
	run("mkdir -p /lib/modules/$(uname -r); mv /tmp/modules.dep /lib/modules/*/", NULL);
	EXPECT_RUN(1, doctor_with(""), "built but not loaded");
	EXPECT_EQ(0, run("rm -r /lib/modules; insmod /modules/textlcd.ko", NULL));
}

TEST_F(doctor, failed_probe)
{
	rig_plug(lcd, "dtoverlay=textlcd,rom=klingon", sim_generic(16, 2));
	rig_bind(lcd);
	EXPECT_RUN(1, doctor_with(""), "the probe failed: error -");
	EXPECT_RUN(1, doctor_with(""), "character-rom: \"klingon\" is not a00");
}

TEST_F(doctor, no_such_pin)
{
	rig_plug(lcd, "dtoverlay=textlcd,pin_bl=99", sim_generic(16, 2));
	EXPECT_NE(0, rig_bind(lcd));
	EXPECT_RUN(1, doctor_with(""), "there is no line 99: correct pin_bl");
}

TEST_F(doctor, backpack_at_another_address)
{
	struct lcdsim_setup setup = on_backpack(sim_generic(16, 2));

	rig_up(lcd, "dtoverlay=textlcd-i2c", setup);
	EXPECT_RUN(0, doctor_with(""), "rs  P0 of the expander -> module pin 4");
	rig_down(lcd);
	rig_plug(lcd, "dtoverlay=textlcd-i2c", sim_generic(16, 2));
	EXPECT_RUN(1, doctor_with(""), "i2cdetect");
}

TEST_F(doctor, the_stock_driver_has_the_pins)
{
	rig_plug(&rigs[1], "dtoverlay=textlcd # real-pins stock", sim_generic(16, 2));
	/* A kernel that shares such lines out gives them to neither driver. */
	set_binding("hd44780", rigs[1].node, true);
	rig_plug(lcd, "dtoverlay=textlcd # real-pins", sim_generic(16, 2));
	EXPECT_EQ(EBUSY, rig_bind(lcd));
	EXPECT_RUN(1, doctor_with(""), "the stock hd44780 driver holds rs (line 20)");
	set_binding("hd44780", rigs[1].node, false);
}

TEST_F(doctor, no_permission_bus_errors_and_darkness)
{
	up_lcd0();
	EXPECT_RUN(1, text_of("su outsider -c 'PATH=/usr/bin %s'", doctor_with("")), "is for root");
	put(lcd, "\e[L-");
	EXPECT_RUN(1, doctor_with(""), "the backlight is off");
	disturb(lcd, (struct lcdsim_fault) { LCDSIM_DEAD_BUS, .value = 1 });
	ask(lcd, TEXTLCD_REPAIR, NULL);
	EXPECT_RUN(1, doctor_with(""), "PROBLEM  bus errors");
}

TEST_F(doctor, an_ordinary_file_in_its_place)
{
	plug_lcd0();
	write_text("/dev/lcd0", "too early");
	rig_bind(lcd);
	EXPECT_RUN(1, doctor_with(""), "/dev/lcd0 is an ordinary file");
	unlink("/dev/lcd0");
}

static pid_t start_driving(const char *line)
{
	char *command = text_of("exec %s >/dev/null", doctor_with(text_of("--drive %s", line)));
	pid_t pid = fork();

	if (!pid)
		_exit(execl("/bin/sh", "sh", "-c", command, NULL));
	sleep_until(now() + 5000 * MS);
	return pid;
}

static int stop(pid_t pid)
{
	int status;

	kill(pid, SIGINT);
	waitpid(pid, &status, 0);
	return status;
}

TEST_F_TIMEOUT(doctor, drives_one_line_and_never_rw, 120)
{
	static const struct { const char *name; int signal; } lines[] = {
		{ "rs", LCDSIM_RS }, { "d6", LCDSIM_DB4 + 2 }, { "en", LCDSIM_E1 },
	};

	rig_up(lcd, "dtoverlay=textlcd,pin_rw=16", with_pin(sim_generic(16, 2), LCDSIM_RW, 16));
	EXPECT_RUN(1, doctor_with("--drive rs"), "unbind");
	rig_unbind(lcd);
	EXPECT_RUN(1, doctor_with("--drive rw"), "R/W is never raised");
	EXPECT_RUN(2, doctor_with("--drive d0"), "rs|d4|d5");

	for (int i = 0; i < ARRAY_SIZE(lines); i++) {
		pid_t pid = start_driving(lines[i].name);

		/* DB0 to DB3 are not wired. */
		EXPECT_EQ(1 << lines[i].signal, peek(lcd)->levels & ~0x0f);
		EXPECT_RUN(1, doctor_with(""), "'lcdctl' holds d7 (line 26)");
		EXPECT_EQ(0, stop(pid));
		EXPECT_EQ(0, peek(lcd)->levels & ~0x0f);
	}
	EXPECT_EQ(0, lcd->state.counts.rw_rises);
}

TEST_HARNESS_MAIN
