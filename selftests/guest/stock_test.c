// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's own hd44780 driver and ours, given the same random streams
 */
#include "fixture.h"

#define STEPS	250

static struct rig * const stock = &rigs[1];

RIG_FIXTURE(same)

FIXTURE_VARIANT(same) {
	const char *ours, *theirs, *module;
	int seed;
};

#define SAME(module, seed)							\
	FIXTURE_VARIANT_ADD(same, module##_##seed) {				\
		"dtoverlay=textlcd,pin_bl=18,charlcd_compatible," #module,	\
		"dtoverlay=textlcd,pin_bl=18," #module " # stock", #module, seed }

SAME(qp5519, 1);
SAME(dem16481, 2);
SAME(lc2041, 3);

static void put_both(const char *bytes, size_t count)
{
	size_t cut = random() % (count + 1);

	put_bytes(stock, bytes, count);
	put_bytes(lcd, bytes, cut);
	put_bytes(lcd, bytes + cut, count - cut);
}

static size_t random_text(char *bytes)
{
	size_t count = 1 + random() % 8;

	for (size_t i = 0; i < count; i++)
		do
			bytes[i] = random() % 4 ? random() : random() % 8;
		while (bytes[i] && strchr("\b\n\f\r\e", bytes[i]));
	return count;
}

static size_t random_glyph(char *bytes, int slot)
{
	return sprintf(bytes, "\e[LG%d%08lx%08lX;", slot, random(), random());
}

static bool at_row_end(void)
{
	struct textlcd_cursor cursor;

	ask(lcd, TEXTLCD_GET_CURSOR, &cursor);
	return cursor.column + 1 == lcd->state.setup.columns;
}

/* Anything but the differences in Documentation/existing-programs.md */
static size_t random_step(char *bytes)
{
	static const char * const others[] = { "\n", "\n", "\rx", "\f", "\e[2J", "\e[H", "\e[Lk" };
	static const char * const steps[] = { "\b", "\e[Ll", "\e[Lr" };
	long x = random() % lcd->state.setup.columns, y = random() % lcd->state.setup.rows;

	switch (random() % 12) {
	case 0:
	case 1:
		return sprintf(bytes, "%s", others[random() % ARRAY_SIZE(others)]);
	case 2:
		return sprintf(bytes, "%s", at_row_end() ? "\n" : steps[random() % 3]);
	case 3:
	case 4:
		return sprintf(bytes, "\e[L%c", "DDDdCcBb+-FfLRN"[random() % 15]);
	case 5:
		return sprintf(bytes, "\e[Lx%ldy%ld;", x, y);
	case 6:
		if (at_row_end())
			return sprintf(bytes, "\e[Lx%ld;", x);
		return sprintf(bytes, "\e[Ly%ld;", y);
	case 7:
		return random_glyph(bytes, random() % 8);
	default:
		return random_text(bytes);
	}
}

TEST_F_TIMEOUT(same, glass, 120)
{
	struct lcdsim_setup setup = with_pin(sim_named(variant->module), LCDSIM_LIGHT, 18);
	struct lcdsim_glass *ours = &lcd->state.glass, *theirs = &stock->state.glass;
	char bytes[64];

	rig_up(lcd, variant->ours, setup);
	/* The stock driver's waits are for a typical part, well after power-on. */
	setup.oscillator_hz = 270000;
	setup.quirks = 0;
	rig_up_stock(stock, variant->theirs, setup);

	srandom(variant->seed);
	put_both("\e[Lc\e[Lb\e[L+\f", 13);
	for (int slot = 0; slot < 8; slot++)
		put_both(bytes, random_glyph(bytes, slot));

	for (int step = 0; step < STEPS; step++) {
		put_both(bytes, random_step(bytes));
		look(lcd);
		peek(stock);
		if (at_row_end())
			memcpy(theirs->cursor, ours->cursor, sizeof(ours->cursor));
		ASSERT_STREQ(glass_of(&stock->state), glass_of(&lcd->state))
			TH_LOG("step %d: %.20s", step, bytes + (*bytes == '\e'));
		ASSERT_EQ(0, memcmp(ours, theirs, sizeof(*ours)));
		ASSERT_EQ(stock->state.lit, lcd->state.lit);
	}
}

TEST_HARNESS_MAIN
