// SPDX-License-Identifier: GPL-2.0
/*
 * The display heals by itself, and a healthy one is not disturbed
 *
 * A kernel that is too slow for the default can have its own $INTERVAL_MS, and a quick run
 * fewer $TRIALS.
 */
#include "fixture.h"

#define INTERVAL_MS	atoi(getenv("INTERVAL_MS") ?: "200")
#define TRIALS		atoi(getenv("TRIALS") ?: "250")
#define RW_PIN		16

FIXTURE_VARIANT(repair) {
	const char *line;
	bool wide, reads;
};

static void up_as(const char *line, bool wide)
{
	struct lcdsim_setup setup = with_pin(sim_generic(16, 2), LCDSIM_RW, RW_PIN);

	if (wide)
		sim_wire_eight_bits(&setup);
	rig_up(lcd, line, setup);
	if (getenv("INTERVAL_MS"))
		set_attribute(lcd, "repair_interval_ms", getenv("INTERVAL_MS"));
	put(lcd, "\e[LG1" HEART ";\001 21°C\né\e[?25h");
	look(lcd);
}

RIG_FIXTURE(repair, up_as(variant->line, variant->wide))

#define LINE	"dtoverlay=textlcd,pin_rw=16,repair_interval_ms=200"

FIXTURE_VARIANT_ADD(repair, 4bit) { LINE };
FIXTURE_VARIANT_ADD(repair, 8bit) { LINE ",eight_bit", .wide = true };
FIXTURE_VARIANT_ADD(repair, 4bit_reads) { LINE ",read_enable", .reads = true };
FIXTURE_VARIANT_ADD(repair, 8bit_reads) { LINE ",eight_bit,read_enable", true, true };

static int repairs(void)
{
	return atoi(attribute(lcd, "repairs"));
}

TEST_F(repair, is_invisible)
{
	struct lcdsim_counts before = lcd->state.counts, *after = &lcd->state.counts;

	sleep_until(now() + 3 * INTERVAL_MS * MS);
	EXPECT_EQ(0, ask(lcd, TEXTLCD_REPAIR, NULL));
	EXPECT_LE(4, repairs());
	EXPECT_GLASS("<01> 21<DF>C/<07>^");
	EXPECT_EQ(before.changes, after->changes);
	EXPECT_EQ(before.clears, after->clears);
	EXPECT_EQ(before.cursor_moves, after->cursor_moves);

	/* With reads, it writes only what is wrong; without, R/W never rises. */
	EXPECT_EQ(variant->reads, after->ddram_writes == before.ddram_writes);
	EXPECT_EQ(variant->reads, after->cgram_writes == before.cgram_writes);
	EXPECT_EQ(variant->reads, !!after->rw_rises);
	EXPECT_STREQ("0", attribute(lcd, "mismatches"));
	EXPECT_STREQ("0", attribute(lcd, "pin_conflicts"));
}

/* The next repair may have begun by now, and hides the cursor while it runs. */
static bool is_right(const char *due, const struct lcdsim_glass *healthy)
{
	struct lcdsim_state *state = peek(lcd);

	memset(state->glass.cursor, 0, sizeof(state->glass.cursor));
	return !strcmp(due, glass_of(state)) &&
	       !memcmp(healthy->dots, state->glass.dots, sizeof(healthy->dots));
}

TEST_F(repair, relay_noise)
{
	struct lcdsim_glass healthy = lcd->state.glass;

	disturb(lcd, (struct lcdsim_fault) { LCDSIM_STRAY_PULSE, .value = 0x1c });
	disturb(lcd, (struct lcdsim_fault) { LCDSIM_DAMAGED_CGRAM, .value = 9 * 8 + 2 });
	put(lcd, "ok");
	EXPECT_STRNE("<01> 21<DF>C/<07>ok^", glass(lcd));
	EXPECT_STRNE(HEART, dots(lcd, 0, 0, 8));

	sleep_until(now() + INTERVAL_MS * MS);
	EXPECT_TRUE(is_right("<01> 21<DF>C/<07>ok", &healthy));
	EXPECT_EQ(0, set_attribute(lcd, "repair_interval_ms", "0"));
	sleep_until(now() + INTERVAL_MS * MS);
	EXPECT_GLASS("<01> 21<DF>C/<07>ok^");
}

/* An open R/W is pulled up, so the next pulse of E would have the module drive the data lines. */
TEST_F(repair, a_released_rw_is_taken_back_before_the_next_write)
{
	EXPECT_EQ(0, set_attribute(lcd, "repair_interval_ms", "0"));
	EXPECT_EQ(0, ask(lcd, TEXTLCD_REPAIR, NULL));
	disturb(lcd, (struct lcdsim_fault) { LCDSIM_LINES_RELEASED, .value = 1 << RW_PIN });
	lcd->excused = 0;
	put(lcd, "ok");
	EXPECT_GLASS("<01> 21<DF>C/<07>ok^");
}

TEST_F(repair, interval_in_sysfs)
{
	EXPECT_EQ(INTERVAL_MS, atoi(attribute(lcd, "repair_interval_ms")));
	EXPECT_EQ(EINVAL, set_attribute(lcd, "repair_interval_ms", "-1"));
	EXPECT_EQ(0, set_attribute(lcd, "repair_interval_ms", "0"));
	EXPECT_EQ(0, GROWTH(transfers, sleep_until(now() + 11000 * MS)));
	EXPECT_EQ(0, repairs());

	EXPECT_EQ(0, set_attribute(lcd, "repair_interval_ms", "4000"));
	sleep_until(now() + 10000 * MS);
	EXPECT_LE(3, repairs());
	/* A slow repair begins earlier, by up to half of the interval. */
	EXPECT_GE(getenv("INTERVAL_MS") ? 5 : 3, repairs());
}

TEST_F(repair, does_not_upset_reading_the_ram)
{
	EXPECT_EQ(0, set_attribute(lcd, "repair_interval_ms", "1"));
	for (int i = 0; i < 40; i++) {
		struct textlcd_ram ram = { };

		sleep_until(now() + i * MS);
		ASSERT_EQ(variant->reads ? 0 : EOPNOTSUPP, ask(lcd, TEXTLCD_READ_RAM, &ram));
		ASSERT_EQ(variant->reads ? 0x41 : 0, ram.address_counter);
	}
}

static struct lcdsim_fault random_fault(int trial, bool wide)
{
	static const enum lcdsim_fault_kind kinds[] = {
		LCDSIM_STRAY_PULSE, LCDSIM_LOST_PULSE, LCDSIM_FLIPPED_BIT, LCDSIM_STRAY_INSTRUCTION,
		LCDSIM_POWER_LOSS, LCDSIM_LINES_RELEASED, LCDSIM_LINES_INVERTED,
	};
	struct lcdsim_fault fault = { kinds[trial % ARRAY_SIZE(kinds)], .after = random() % 8 };

	/* R/W is spared: if it rises during a write, no driver can avoid contention. */
	if (fault.kind == LCDSIM_LINES_RELEASED || fault.kind == LCDSIM_LINES_INVERTED)
		fault.value = random() & ~(1 << RW_PIN);
	else if (fault.kind == LCDSIM_FLIPPED_BIT)
		fault.value = 0x80 >> random() % (wide ? 8 : 4);
	else if (fault.kind == LCDSIM_STRAY_INSTRUCTION)
		fault.value = random() % 256 >> random() % 8;
	else
		fault.value = random() % 512;
	return fault;
}

TEST_F_TIMEOUT(repair, heals_within_one_interval, 600)
{
	struct lcdsim_glass healthy = lcd->state.glass;
	int healed = 0, garbled = 0, trials = TRIALS;

	srandom(2 * variant->wide + variant->reads + 1);
	for (int trial = 0; trial < trials; trial++) {
		struct lcdsim_fault fault = random_fault(trial, variant->wide);
		char due[64], text[16];
		long long struck;

		/* Every digit changes, so there are enough pulses for the fault to meet. */
		sprintf(text, "%u", 111111111 * (trial % 9 + 1));
		sprintf(due, "<01> 21<DF>C/<07>%s", text);
		sleep_until(now() + random() % (INTERVAL_MS * MS / 4));
		disturb(lcd, fault);
		put(lcd, text_of("\e[2;2H%s", text));
		struck = now();
		ASSERT_FALSE(look(lcd)->fault_waits);
		garbled += !is_right(due, &healthy);

		/* A module without power can do nothing for its first 40 ms. */
		sleep_until(struck + (INTERVAL_MS + (fault.kind == LCDSIM_POWER_LOSS) * 40) * MS);
		if (is_right(due, &healthy))
			healed++;
		else
			TH_LOG("trial %d, fault %u, value %#x: %s", trial, fault.kind, fault.value,
			       glass_of(&lcd->state));
	}
	TH_LOG("%d of %d healed; the fault had shown in %d", healed, trials, garbled);
	EXPECT_EQ(trials, healed);
	/* Changed lines seldom show, since they are put right before the next text is sent. */
	EXPECT_LT(trials / (getenv("TRIALS") ? 4 : 3), garbled);
}

TEST_HARNESS_MAIN
