// SPDX-License-Identifier: GPL-2.0
/*
 * Text, glyphs, colour, contrast and repair on each I2C board and each other controller
 *
 * For a slow kernel, $INTERVAL_MS is added to the repair interval. Any $TRIALS means fewer.
 */
#include "fixture.h"

#define INTERVAL_MS	(1000 + atoi(getenv("INTERVAL_MS") ?: "0"))
#define TRIALS		(getenv("TRIALS") ? 10 : 40)

enum wiring { AS_SOLD, ON_BACKPACK, EIGHT_BITS, FIVE_VOLTS };

FIXTURE_VARIANT(board) {
	const char *line, *module;
	enum wiring wiring;
};

static void up_board(const char *line, const char *module, enum wiring wiring)
{
	struct lcdsim_setup setup = sim_named(module);

	if (wiring == ON_BACKPACK)
		sim_wire_backpack(&setup);
	if (wiring == EIGHT_BITS)
		sim_wire_eight_bits(&setup);
	if (wiring == FIVE_VOLTS)
		setup.family = LCDSIM_ST7032_5V;
	setup.i2c_hz = 400000;
	rig_up(lcd, line, setup);

	/* Where they are not wired, these change nothing. */
	SET(SET_COLOR, 0xff00ff);
	SET(SET_CONTRAST, 70);
	put(lcd, "\e[LG1" HEART ";\001 Pi\nŽ");
	look(lcd);
}

RIG_FIXTURE(board, up_board(variant->line, variant->module, variant->wiring))

#define BOARD(name, line, ...)	FIXTURE_VARIANT_ADD(board, name) { line, __VA_ARGS__ }

BOARD(pcf8574, "dtoverlay=textlcd-i2c", "pcf8574");
BOARD(mjkdz, "dtoverlay=textlcd-i2c,mjkdz", "mjkdz");
BOARD(mcp23008, "dtoverlay=textlcd-i2c,mcp23008", "mcp23008");
BOARD(mcp23008_400_khz, "dtoverlay=textlcd-i2c,mcp23008 # hz:400000 sim:smbus-only", "mcp23008");
BOARD(aip31068, "dtoverlay=textlcd-i2c,aip31068", "aip31068");
BOARD(aip31068_400_khz, "dtoverlay=textlcd-i2c,aip31068 # hz:400000", "aip31068");
BOARD(grove_rgb, "dtoverlay=textlcd-i2c,grove_rgb", "grove_rgb");
BOARD(grove_rgb_v5, "dtoverlay=textlcd-i2c,grove_rgb_v5", "grove_rgb_v5");
BOARD(waveshare_rgb, "dtoverlay=textlcd-i2c,waveshare_rgb", "waveshare_rgb");
BOARD(waveshare, "dtoverlay=textlcd-i2c,waveshare", "waveshare");
BOARD(dfrobot_rgb, "dtoverlay=textlcd-i2c,dfrobot_rgb", "dfrobot_rgb");
BOARD(dfrobot_sn3193, "dtoverlay=textlcd-i2c,dfrobot_rgb", "dfrobot_1.1");
BOARD(st7032, "dtoverlay=textlcd-i2c,st7032", "st7032");
BOARD(st7032_5v, "dtoverlay=textlcd-i2c,st7032,supply_5v # hz:400000", "st7032", FIVE_VOLTS);
BOARD(plate, "dtoverlay=textlcd-plate # hz:400000", "plate");
BOARD(plate_with_reads, "dtoverlay=textlcd-plate,read_enable # hz:400000", "plate");
BOARD(ws0010, "dtoverlay=textlcd,ws0010", "ws0010");
BOARD(ws0010_8bit, "dtoverlay=textlcd,ws0010,eight_bit", "ws0010", EIGHT_BITS);
BOARD(ws0010_backpack, "dtoverlay=textlcd-i2c,ws0010", "ws0010", ON_BACKPACK);

TEST_F(board, shows_text_and_repairs_unseen)
{
	struct lcdsim_counts before;
	__u32 colour = lcd->state.colour;

	EXPECT_GLASS("<01> Pi/<07>");
	EXPECT_TRUE(lcd->state.lit);
	EXPECT_STREQ(HEART, dots(lcd, 0, 0, 8));
	EXPECT_STREQ(sim_rom_of(variant->module), attribute(lcd, "rom"));
	EXPECT_EQ(0, run(text_of("lcdctl -d %s row 1,8 --right 21°C", lcd->path), NULL));
	put(lcd, "\e[?25h");
	EXPECT_HAS(glass(lcd), "/<07>^           21<");

	before = lcd->state.counts;
	EXPECT_EQ(0, ask(lcd, TEXTLCD_REPAIR, NULL));
	EXPECT_EQ(before.changes, look(lcd)->counts.changes);
	EXPECT_EQ(before.cursor_moves, lcd->state.counts.cursor_moves);
	EXPECT_EQ(colour, lcd->state.colour);

	put(lcd, "\e[?25l\e[Ln\e[LF");
	EXPECT_GLASS("<01> Pi/");
	put(lcd, "\e[LN\e[Lf");
	EXPECT_STREQ(fill(lcd, 0), glass(lcd));
}

/* Inject a fault: each kind in turn, with random details. */
static void strike(int trial)
{
	static const enum lcdsim_fault_kind kinds[] = {
		LCDSIM_STRAY_PULSE, LCDSIM_LOST_PULSE, LCDSIM_FLIPPED_BIT, LCDSIM_POWER_LOSS,
		LCDSIM_STRAY_INSTRUCTION, LCDSIM_STRAY_INSTRUCTION, LCDSIM_DAMAGED_CGRAM,
		/* These need I2C. */
		LCDSIM_FAILED_BYTE, LCDSIM_UNPLUGGED, LCDSIM_EXPANDER_RESET,
	};
	int count = ARRAY_SIZE(kinds) - (lcd->state.setup.i2c_address ? 0 : 3);
	struct lcdsim_fault fault = { kinds[trial % count], 0, random() % 512, random() % 8 };

	if (fault.kind == LCDSIM_FLIPPED_BIT)
		fault.value = 0x80 >> random() % 4;
	if (fault.kind == LCDSIM_STRAY_INSTRUCTION)
		fault.value = random() % 256 >> random() % 8;
	if (fault.kind == LCDSIM_FAILED_BYTE || fault.kind == LCDSIM_UNPLUGGED)
		fault.value = fault.kind == LCDSIM_UNPLUGGED || random() % 2;
	disturb(lcd, fault);

	/* Sometimes the driver notices, and sometimes the board is back before it is used. */
	if (fault.kind == LCDSIM_UNPLUGGED) {
		sleep_until(now() + random() % (INTERVAL_MS * MS));
		disturb(lcd, (struct lcdsim_fault) { LCDSIM_UNPLUGGED, .value = 0 });
	}
}

TEST_F_TIMEOUT(board, heals_with_its_color_and_contrast, 900)
{
	struct lcdsim_state healthy = lcd->state;

	set_attribute(lcd, "repair_interval_ms", text_of("%d", INTERVAL_MS));
	srandom(strlen(variant->line));
	for (int trial = 0; trial < TRIALS; trial++) {
		char *text = text_of("%u", 111111111 * (trial % 9 + 1));

		strike(trial);
		put(lcd, text_of("\e[2;2H%s", text));
		/* After a loss of power, an ST7032's glass takes 200 ms to come up. */
		sleep_until(now() + (INTERVAL_MS + 40 + 200) * MS);
		ASSERT_STREQ(text_of("<01> Pi/<07>%s", text), glass_of(peek(lcd)))
			TH_LOG("trial %d", trial);
		ASSERT_EQ(0, memcmp(healthy.glass.dots, lcd->state.glass.dots,
				    sizeof(healthy.glass.dots)));
		ASSERT_EQ(0, lcd->state.glass.font);
		ASSERT_EQ(healthy.contrast, lcd->state.contrast);
		/* A repair may be rewriting the colour at this moment, so look again. */
		if (healthy.colour != lcd->state.colour)
			sleep_until(now() + 20 * MS);
		ASSERT_EQ(healthy.colour, peek(lcd)->colour) TH_LOG("trial %d", trial);
	}
}

RIG_FIXTURE(oled)

TEST_F_TIMEOUT(oled, comes_up_after_a_warm_restart_from_any_state, 300)
{
	/* Graphic mode, the supply off, text again, a shift, and 8 bits */
	static const __u8 strays[] = { 0x1f, 0x13, 0x17, 0x18, 0x33 };

	rig_up(lcd, "dtoverlay=textlcd,ws0010,display_width=20,display_height=4",
	       with_size(sim_named("ws0010"), 20, 4));
	for (int state = 0; state < 2 * 17; state++) {
		struct lcdsim_fault stray = { LCDSIM_STRAY_INSTRUCTION, 0, strays[state % 5] };
		struct lcdsim_fault pulse = { LCDSIM_STRAY_PULSE, 0, state % 17 << 4 };

		close(lcd->fd);
		rig_unbind(lcd);
		disturb(lcd, stray);
		if (state % 17)
			disturb(lcd, pulse);
		lcd->excused = 0;
		ASSERT_EQ(0, rig_bind(lcd));
		ASSERT_STREQ(fill(lcd, state), glass(lcd));
		ASSERT_EQ(0, lcd->state.glass.font);
	}
}

RIG_FIXTURE(no_node)

TEST_F(no_node, each_name_makes_a_display)
{
	static const char * const names[] = { "mcp23008", "aip31068", "st7032", "plate" };

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		struct lcdsim_setup setup = sim_named(names[i]);

		rig_plug(lcd, "dtoverlay=textlcd-i2c # no-node", setup);
		rig_new_device(lcd, text_of("textlcd-%s", names[i]), setup.i2c_address);
		EXPECT_STREQ(fill(lcd, 0), glass(lcd));
		EXPECT_STREQ("", rig_down(lcd));
	}
}

/* Text that reaches it before any function set makes it ignore one of the same width. */
TEST_F(oled, heals_after_text_has_followed_a_loss_of_power)
{
	struct lcdsim_setup setup = sim_named("ws0010");

	sim_wire_eight_bits(&setup);
	rig_up(lcd, "dtoverlay=textlcd,ws0010,eight_bit", setup);
	disturb(lcd, (struct lcdsim_fault) { LCDSIM_POWER_LOSS });
	pause_for(100);
	put(lcd, "\fone\ntwo");
	look(lcd);
	EXPECT_EQ(0, ask(lcd, TEXTLCD_REPAIR, NULL));
	EXPECT_GLASS("one/two");
}

TEST_HARNESS_MAIN
