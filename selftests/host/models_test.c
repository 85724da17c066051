// SPDX-License-Identifier: GPL-2.0
/*
 * The simulator's other chips without the driver: each gets the start-up that its
 * maker publishes, at the maker's pace and then too fast
 */
#include <kselftest_harness.h>

#include "board.h"
#include "catalogue.h"

#define US	1000LL
#define MS	1000000LL

#define BYTES(...)	((const u8 []) { __VA_ARGS__ })
#define SEND_TO(to, ...) send_to(to, BYTES(__VA_ARGS__), sizeof(BYTES(__VA_ARGS__)))
#define SEND(...)	SEND_TO(board.port.address, __VA_ARGS__)
#define SEND_LEDS(...)	SEND_TO(board.leds.address, __VA_ARGS__)

static struct sim_board board;
static s64 now, byte_ns;
/* Divides every wait */
static int haste;

static void plug_in(struct lcdsim_setup setup, int khz, int times_too_fast)
{
	memset(&board, 0, sizeof(board));
	now = 0;
	byte_ns = 9 * MS / khz;
	haste = times_too_fast;
	sim_board_plug_in(&board, &setup, now, 0, ~0);
	now += 50 * MS;
}

static void wait_for(s64 ns)
{
	now += ns / haste;
}

static void disturb(enum lcdsim_fault_kind kind, u32 value, u32 after)
{
	sim_board_disturb(&board, now, &(struct lcdsim_fault) { kind, 0, value, after });
}

static bool send_to(u8 address, const u8 *bytes, size_t count)
{
	bool acknowledged = sim_i2c_start(&board, now += byte_ns, address, false);

	while (acknowledged && count--)
		acknowledged = sim_i2c_write(&board, now += byte_ns, *bytes++);
	return acknowledged;
}

/* Return: -1 if nothing answers. */
static int receive(void)
{
	u8 byte;

	now += byte_ns;
	if (!sim_i2c_start(&board, now, board.port.address, true))
		return -1;
	return sim_i2c_read(&board, now += byte_ns, &byte) ? byte : -1;
}

static struct lcdsim_state *look(void)
{
	static struct lcdsim_state state;

	sim_board_look(&board, now, &state);
	return &state;
}

static char *top_row(void)
{
	static char row[17];

	memcpy(row, look()->glass.codes[0], 16);
	for (int i = 15; i >= 0 && row[i] == ' '; i--)
		row[i] = '\0';
	return row;
}

#define VIOLATIONS	sim_violations(&look()->counts)

#define EXPECT_SHOWN(text)			\
	do {					\
		EXPECT_STREQ(text, top_row());	\
		EXPECT_STREQ("", VIOLATIONS);	\
	} while (0)

#define EXPECT_TOO_FAST(text)				\
	do {						\
		EXPECT_STRNE(text, top_row());		\
		EXPECT_STREQ("busy", VIOLATIONS);	\
	} while (0)

/* A parallel module, on the header or behind an expander whose pins are outputs */

static void set_lines(u32 high)
{
	const struct lcdsim_setup *setup = &board.module.setup;

	if (!setup->i2c_address)
		sim_drive(&board.module, now += US, high, ~0);
	else if (setup->i2c_chip == LCDSIM_PCF8574)
		SEND(high);
	else if (setup->i2c_chip == LCDSIM_MCP23008)
		SEND(0x09, high);
	else
		SEND(0x12, high, high >> 8);
}

static void nibble(bool rs, u8 value)
{
	const __s8 *pins = board.module.setup.pins;
	u32 high = rs << pins[LCDSIM_RS];

	for (int i = 0; i < 4; i++)
		high |= (value >> i & 1) << pins[LCDSIM_DB4 + i];
	set_lines(high);
	set_lines(high | BIT(pins[LCDSIM_E1]));
	set_lines(high);
}

static void parallel(bool rs, const char *bytes, s64 each_ns)
{
	for (; *bytes; bytes++) {
		nibble(rs, *bytes >> 4);
		nibble(rs, *bytes);
		wait_for(each_ns);
	}
}

static void hitachi_hello(void)
{
	static const int waits_us[] = { 6000, 150, 60, 60 };

	for (int i = 0; i < 4; i++) {
		nibble(0, i < 3 ? 3 : 2);
		wait_for(waits_us[i] * US);
	}
	parallel(0, "\x28\x08\x01\x06\x0c", 2200 * US);
	parallel(1, "Hello", 65 * US);
}

TEST(mcp23008_has_inputs_until_told)
{
	plug_in(sim_named("mcp23008"), 100, 1);
	hitachi_hello();
	EXPECT_EQ(0, look()->counts.pulses);

	for (int too_fast = 1; too_fast <= 10; too_fast += 9) {
		plug_in(sim_named("mcp23008"), 400, too_fast);
		SEND(0x00, 0x00);
		hitachi_hello();
		if (too_fast == 1)
			EXPECT_SHOWN("Hello");
		else
			EXPECT_TOO_FAST("Hello");
	}
}

TEST(mcp23008_pointer_runs_on_unless_seqop)
{
	plug_in(sim_named("mcp23008"), 100, 1);
	/* OLAT, and then IODIR */
	SEND(0x0a, 0x80, 0x00);
	EXPECT_TRUE(look()->lit);
	SEND(0x05, 0x20);
	SEND(0x0a, 0x80, 0x00);
	EXPECT_FALSE(look()->lit);

	disturb(LCDSIM_EXPANDER_RESET, 0, 0);
	SEND(0x00);
	EXPECT_EQ(0xff, receive());
	EXPECT_EQ(0x00, receive());
}

TEST(plate_has_text_colour_and_keys)
{
	plug_in(sim_named("plate"), 400, 10);
	SEND(0x00, 0x1f, 0x00);
	hitachi_hello();
	EXPECT_TOO_FAST("Hello");

	plug_in(sim_named("plate"), 400, 1);
	EXPECT_EQ(0, look()->colour);
	SEND(0x00, 0x1f, 0x00);
	hitachi_hello();
	EXPECT_SHOWN("Hello");
	set_lines(BIT(7));
	EXPECT_EQ(0xff00ff, look()->colour);

	SEND(0x12);
	EXPECT_EQ(0x80, receive());
	SEND(0x0c, 0x1f);
	disturb(LCDSIM_KEYS, BIT(3), 0);
	SEND(0x12);
	EXPECT_EQ(0x97, receive());
}

TEST(a_byte_fails_and_a_backpack_is_unplugged)
{
	plug_in(sim_named("pcf8574"), 100, 1);
	for (int taken = 0; taken < 2; taken++) {
		disturb(LCDSIM_FAILED_BYTE, taken, 2);
		EXPECT_FALSE(SEND(0x00, 0x10, 0x20, 0x30));
		EXPECT_EQ(taken ? 0x20 : 0x10, receive());
	}
	hitachi_hello();
	EXPECT_STREQ("Hello", top_row());

	disturb(LCDSIM_UNPLUGGED, 1, 0);
	EXPECT_FALSE(SEND(0x08));
	EXPECT_FALSE(look()->lit);
	disturb(LCDSIM_UNPLUGGED, 0, 0);
	EXPECT_EQ(0xff, receive());
	EXPECT_STREQ("", top_row());
}

/* Seeed's library */
static void grove_hello(void)
{
	SEND(0x80, 0x28);
	wait_for(4500 * US);
	SEND(0x80, 0x28);
	wait_for(150 * US);
	SEND(0x80, 0x28);
	SEND(0x80, 0x28);
	SEND(0x80, 0x0c);
	SEND(0x80, 0x01);
	wait_for(2000 * US);
	SEND(0x80, 0x06);
	SEND(0x40, 'H', 'e', 'l', 'l', 'o');
}

TEST(aip31068_streams_at_100_khz_only)
{
	plug_in(sim_named("aip31068"), 400, 1);
	grove_hello();
	EXPECT_TOO_FAST("Hello");
	plug_in(sim_named("aip31068"), 100, 10);
	grove_hello();
	EXPECT_TOO_FAST("Hello");

	plug_in(sim_named("aip31068"), 100, 1);
	grove_hello();
	EXPECT_SHOWN("Hello");
	SEND(0x80, 0x80, 0xc0, 'J', 0x80, 0x84, 0x40, 'y', '@');
	EXPECT_SHOWN("Jelly@");
	EXPECT_EQ(-1, receive());
}

TEST(pca9633_as_seeed_sets_it)
{
	plug_in(sim_named("grove_rgb"), 100, 1);
	SEND_LEDS(0x08, 0xff);
	SEND_LEDS(0x82, 0x56, 0x34, 0x12);
	EXPECT_EQ(0, look()->colour);
	SEND_LEDS(0x00, 0x00);
	SEND_LEDS(0x01, 0x20);
	EXPECT_EQ(0x123456, look()->colour);
	disturb(LCDSIM_POWER_LOSS, 0, 0);
	EXPECT_FALSE(look()->lit);
}

TEST(sgm31323_as_seeed_sets_it)
{
	plug_in(sim_named("grove_rgb_v5"), 100, 1);
	SEND_LEDS(0x06, 0xff);
	SEND_LEDS(0x07, 0x5f);
	EXPECT_EQ(0, look()->colour);
	SEND_LEDS(0x04, 0x05);
	EXPECT_EQ(0xff8000, look()->colour);
	SEND_LEDS(0x00, 0x07);
	EXPECT_FALSE(look()->lit);
}

/* Winstar's sequences for its WO1602I */
#define AT_3V	"\x38\x39\x14\x74\x54\x6f\x0c\x01"
#define AT_5V	"\x38\x39\x14\x79\x50\x6c\x0c\x01"

static void st7032_hello(enum lcdsim_family family, const char *sequence, int khz, int too_fast)
{
	struct lcdsim_setup setup = sim_named("st7032");

	setup.family = family;
	plug_in(setup, khz, too_fast);
	while (*sequence)
		SEND(0x00, *sequence++);
	wait_for(1080 * US);
	SEND(0x40, 'H', 'e', 'l', 'l', 'o');
	now += 200 * MS;
}

TEST(st7032_needs_its_supply_set)
{
	st7032_hello(LCDSIM_ST7032_3V, AT_3V, 100, 1);
	EXPECT_SHOWN("Hello");
	EXPECT_EQ(6, look()->contrast);
	st7032_hello(LCDSIM_ST7032_5V, AT_5V, 100, 1);
	EXPECT_SHOWN("Hello");

	st7032_hello(LCDSIM_ST7032_3V, AT_5V, 100, 1);
	EXPECT_SHOWN("");
	st7032_hello(LCDSIM_ST7032_3V, "\x38\x0c\x01", 100, 1);
	EXPECT_SHOWN("");
	st7032_hello(LCDSIM_ST7032_5V, AT_3V, 100, 1);
	EXPECT_STREQ("forbidden", VIOLATIONS);

	st7032_hello(LCDSIM_ST7032_3V, AT_3V, 400, 1);
	EXPECT_TOO_FAST("Hello");
	st7032_hello(LCDSIM_ST7032_3V, AT_3V, 100, 10);
	EXPECT_TOO_FAST("Hello");
}

TEST(st7032_second_table)
{
	st7032_hello(LCDSIM_ST7032_3V, AT_3V, 100, 1);
	SEND(0x80, 0x40, 0x40, 0x1f);
	EXPECT_EQ(0, look()->counts.cgram_writes);
	SEND(0x00, 0x7f, 0x57, 0x38, 0x40);
	SEND(0x40, 0x1f);
	EXPECT_EQ(1, look()->counts.cgram_writes);
	EXPECT_EQ(100, look()->contrast);

	SEND(0x00, 0x39, 0x60, 0x6f);
	EXPECT_SHOWN("");
	now += 200 * MS;
	EXPECT_SHOWN("Hello");
	SEND(0x00, 0x10, 0x01);
	EXPECT_EQ(1620, look()->busy_ns / US);
}

/* Winstar's sequence, with waits where it asks the busy flag */
static void ws0010_hello(void)
{
	for (int i = 0; i < 6; i++) {
		nibble(0, i < 5 ? 0 : 2);
		wait_for(i < 5 ? 60 * US : 2200 * US);
	}
	parallel(0, "\x28\x17\x0c", 60 * US);
	parallel(0, "\x01", 8200 * US);
	parallel(0, "\x06", 60 * US);
	parallel(1, "Hello", 65 * US);
}

TEST(ws0010_clears_slowly)
{
	plug_in(sim_named("ws0010"), 100, 1);
	ws0010_hello();
	EXPECT_SHOWN("Hello");
	parallel(0, "\x01", 2200 * US);
	parallel(1, "Hello", 65 * US);
	EXPECT_TOO_FAST("Hello");

	plug_in(sim_named("ws0010"), 100, 10);
	ws0010_hello();
	EXPECT_TOO_FAST("Hello");
	plug_in(sim_named("ws0010"), 100, 1);
	hitachi_hello();
	EXPECT_STREQ("", top_row());
}

TEST(ws0010_comes_back_from_any_state)
{
	for (int state = 0; state < 256 * 17; state++) {
		plug_in(sim_named("ws0010"), 100, 1);
		ws0010_hello();
		disturb(LCDSIM_STRAY_INSTRUCTION, state % 256, 0);
		if (state / 256 < 16)
			disturb(LCDSIM_STRAY_PULSE, state / 256 << 4, 0);
		now += 10 * MS;
		ws0010_hello();
		ASSERT_STREQ("Hello", top_row());
		ASSERT_EQ(1, look()->chips[0].n);
		ASSERT_EQ(0, look()->glass.font);
	}
}

TEST(ws0010_modes_and_function_set)
{
	plug_in(sim_named("ws0010"), 100, 1);
	ws0010_hello();
	parallel(0, "\x2a\x1f", 60 * US);
	EXPECT_SHOWN("");
	parallel(0, "\x17\xa7", 60 * US);
	parallel(1, "x", 65 * US);
	EXPECT_SHOWN("Hello");
	EXPECT_EQ(0, look()->glass.font);
	EXPECT_EQ(0x28, look()->chips[0].ac);
	parallel(0, "\x03", 2200 * US);
	EXPECT_STREQ("forbidden", VIOLATIONS);
}

TEST(colour_lines_and_contrast_on_the_header)
{
	struct lcdsim_setup setup = sim_generic(16, 2);

	memcpy(setup.pins + LCDSIM_RED, (__s8 []) { 22, 23, 24 }, 3);
	setup.quirks |= LCDSIM_CONTRAST_ON_PWM1;
	plug_in(setup, 100, 1);
	EXPECT_FALSE(look()->lit);
	set_lines(BIT(22) | BIT(23));
	EXPECT_EQ(0xffff00, look()->colour);
	board.duty[0] = 10;
	board.duty[1] = 30;
	EXPECT_EQ(10, look()->duty);
	EXPECT_EQ(70, look()->contrast);
}

TEST_HARNESS_MAIN
