// SPDX-License-Identifier: GPL-2.0
/*
 * Any text on any ROM
 */
#include "charset/font.h"
#include "charset/likeness.h"
#include "fixture.h"

static void up_with(const char *rom)
{
	up_20x4();
	set_attribute(lcd, "rom", rom);
}

/* The glass, with a * for each cell from CGRAM */
static char *masked_glass(void)
{
	struct lcdsim_state state = *look(lcd);

	for (__u8 *code = *state.glass.codes; code < state.glass.codes[LCDSIM_ROWS]; code++)
		if (*code < 0x10)
			*code = '*';
	return glass_of(&state);
}

static bool cell_is_drawn_as(int cell, unsigned int ch)
{
	__u8 rows[TEXTLCD_GLYPH_HEIGHT];

	return lcd->state.glass.codes[cell / 20][cell % 20] < 0x10 &&
	       textlcd_font_draw(textlcd_shape(ch), rows) &&
	       !memcmp(rows, lcd->state.glass.dots[cell / 20][cell % 20], sizeof(rows));
}

/* Return: the first character of @text whose cell has a wrong bitmap, or 0. */
static unsigned int wrong_bitmap(const char *text)
{
	for (int cell = 0; *text; cell++) {
		unsigned int ch = sim_next_character(&text);

		if (ch == '\n')
			cell += 19 - cell % 20;
		else if (lcd->state.glass.codes[cell / 20][cell % 20] < 0x10 &&
			 !cell_is_drawn_as(cell, ch))
			return ch;
	}
	return 0;
}

/* Return: the first character of @text that is neither its ROM's cell nor drawn, or 0. */
static unsigned int wrong_cell(const char *rom, const char *text)
{
	put(lcd, text_of("\f%s", text));
	look(lcd);
	for (int cell = 0; *text; cell++) {
		const char *shown = sim_rom_cell(rom, lcd->state.glass.codes[cell / 20][cell % 20]);
		const char *start = text;
		unsigned int ch = sim_next_character(&text);

		if (!memmem(shown, strlen(shown), start, text - start) &&
		    !cell_is_drawn_as(cell, ch))
			return ch;
	}
	return 0;
}

RIG_FIXTURE(sample)

FIXTURE_VARIANT(sample) {
	const char *rom, *text, *row;
};

#define SAMPLE(name, ...)	FIXTURE_VARIANT_ADD(sample, name) { __VA_ARGS__ }

SAMPLE(degree, "a00", "30°C", "30<DF>C");
SAMPLE(degree_a02, "a02", "30°C", "30<B0>C");
SAMPLE(degree_cyrillic, "cyrillic", "30°C", "30*C");
SAMPLE(umlauts, "a00", "äöüß", "<E1><EF><F5><E2>");
SAMPLE(backslash, "a00", "C:\\tmp", "C:*tmp");
SAMPLE(russian, "cyrillic", "Привет", "<A8>p<B8><B3>e<BF>");
SAMPLE(russian_a00, "a00", "Привет", "*p**e*");
SAMPLE(german, "a00", "Größe: Äpfel, Öl", "Gr<EF><E2>e: *pfel, *l");
SAMPLE(french, "a00", "Où ça? Noël, cœur, É", "O* *a? No*l, c*ur, *");
SAMPLE(polish, "a00", "Zażółć gęślą", "Za**** g**l*");
SAMPLE(czech, "a00", "Příliš žluťoučký", "P**li* *lu*ou*k*");
SAMPLE(turkish, "a00", "İyi ışık, yağmur, Ç", "*yi ***k, ya*mur, *");
SAMPLE(greek, "a00", "Καλημέρα κόσμε", "K<E0>**<E4>*<E6><E0> **<E5><E4><E3>");
SAMPLE(ukrainian, "a00", "Їжак і ґанок є", "**a* i *a*o* *");
SAMPLE(belarusian, "cyrillic", "Ўсё ў", "*c<B5> *");
SAMPLE(signs, "a00", "5€ ↑↓←→ ±", "5* **<7F>~ *");
SAMPLE(graph, "a00", "▁▂▃▄▅▆▇█", "*******<FF>");
SAMPLE(half_width_katakana, "a00", "ｶﾞｽ", "<B6><DE><BD>");
SAMPLE(katakana, "a00", "ガスパン", "<B6><DE><BD><CA><DF><DD>");
SAMPLE(hiragana, "a00", "おはよう〜", "<B5><CA><D6><B3>*");
SAMPLE(voiced_hiragana, "a00", "がっぱ", "<B6><DE><AF><CA><DF>");
SAMPLE(weather, "a00", "☀ ☁ ☂ ❄ 🌧 🌡", "* * * * * *");
SAMPLE(player, "a00", "⏸ ⏭ ⏯ ⏪ ♫", "* * * * *");
SAMPLE(player_a02, "a02", "⏸ ⏭ ♫ 🔔", "<A0> * <96> <98>");
SAMPLE(status, "a00", "✅❌⚠🔋🔒📶🔊", "*******");
SAMPLE(frames, "a00", "║ ╝ ╰ ▖ ▚ ⚡ ═━", "* * * * * * =-");
SAMPLE(big_digits, "a00", "🭁🮃🭌🭒🮀🭝▪", "*******");
SAMPLE(exponents, "a00", "10⁶ 10⁻³", "10* 10**");
SAMPLE(vietnamese, "a00", "Mưa rơi ệ", "M*a r*i *");
SAMPLE(more_signs, "a00", "қң ₿₩ ⠋ 12月24日", "** ** * 12*24*");
SAMPLE(hebrew, "a00", "שלום", "????");
SAMPLE(german_st7032, "st7032", "Öl 5°C ガ", "<99>l 5<F2>C <B6><DE>");
SAMPLE(direct, "a00", "\uf0df\uf041\uf0ff", "<DF>A<FF>");
SAMPLE(emoji, "a00", "a😀b中c", "a?b?c");

TEST_F(sample, shows_and_reads_back)
{
	up_with(variant->rom);
	put(lcd, variant->text);
	EXPECT_STREQ(text_of("%s///", variant->row), masked_glass());
	EXPECT_EQ(0, wrong_bitmap(variant->text));
	EXPECT_STREQ(text_of("%s///", variant->text), read_screen(lcd));
}

RIG_FIXTURE(typed)

FIXTURE_VARIANT(typed) {
	const char *bytes, *row;
};

#define TYPED(name, ...)	FIXTURE_VARIANT_ADD(typed, name) { __VA_ARGS__ }

TYPED(degree, "30°C", "30<DF>C");
TYPED(no_width, "\ufeffa\u200bb\u200d\ufe0fc\u00ad\u2060d", "abcd");
TYPED(combining, "a\u0308o\u0308q\u0308", "<E1><EF>q");
TYPED(combining_voice, "カ\u3099", "<B6><DE>");
TYPED(combining_hiragana, "か\u3099", "<B6><DE>");
TYPED(typography, "‘a’ “b” – —\u00a0c\u202fd", "'a' \"b\" - - c d");
TYPED(emoji_sequences, "👨\u200d👩\u200d👧,👍🏽,🇩🇪,❗\ufe0f", "?,?,?,!");
TYPED(styled, "𝗠𝘆 ﬁ Ⅳ ① ㎍ ٢١", "My fi IV 1 <E4>g 21");
TYPED(jamo, "\u1112\u1161\u11ab\u1100\u1173\u11af.", "??.");
TYPED(struck_out, "a<\u0338b", "a?b");
TYPED(latin1, "21\260C gr\374n", "21?C gr?n");
TYPED(cut_short, "a\342\202b\303\e[Cc", "a??b? c");
TYPED(overlong_and_surrogate, "\xc0\xaf,\xed\xa0\x80,\xf4\x90\x80\x80", "??,???,????");

TEST_F(typed, a_byte_at_a_time)
{
	up_16x2();
	for (const char *at = variant->bytes; *at; at++)
		put_bytes(lcd, at, 1);
	EXPECT_GLASS(text_of("%s/", variant->row));
}

RIG_FIXTURE(marks, up_16x2())

/* Which slot that is depends on whether a frame was drawn between two marks. */
TEST_F(marks, give_one_cell_in_any_order)
{
	for (const char *at = "e\u0302\u0323ệe\u0323\u0302"; *at; at++)
		put_bytes(lcd, at, 1);
	EXPECT_STREQ("ệệệ/", read_screen(lcd));
	EXPECT_STREQ(text_of("%.4s%.4s%.4s/", glass(lcd), glass(lcd), glass(lcd)), glass(lcd));
	EXPECT_HAS(glass(lcd), "<0");
}

FIXTURE_VARIANT(rom) {
	const char *name;
};

RIG_FIXTURE(rom, up_with(variant->name))

FIXTURE_VARIANT_ADD(rom, a00) { "a00" };
FIXTURE_VARIANT_ADD(rom, a02) { "a02" };
FIXTURE_VARIANT_ADD(rom, cyrillic) { "cyrillic" };
FIXTURE_VARIANT_ADD(rom, st0b) { "st0b" };
FIXTURE_VARIANT_ADD(rom, st7032) { "st7032" };

TEST_F(rom, all_of_ascii)
{
	char text[96] = { };

	for (int i = 0; i < 95; i++)
		text[i] = ' ' + i;
	EXPECT_EQ(0, wrong_cell(variant->name, text + 48));
	text[48] = '\0';
	EXPECT_EQ(0, wrong_cell(variant->name, text));
}

TEST_F(rom, every_cell_is_used)
{
	for (int first = 0x10; first < 0x100; first += 0x10) {
		char text[256] = "";

		for (int code = first; code < first + 0x10; code++)
			strcat(text, sim_rom_cell(variant->name, code));
		EXPECT_EQ(0, GROWTH(cgram_writes, EXPECT_EQ(0, wrong_cell(variant->name, text))));
	}
}

RIG_FIXTURE(cgram)

TEST_F(cgram, russian_needs_none_on_the_dem20485)
{
	static const char letters[] =
		/* Capitals */
		"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
		/* Small letters */
		"абвгдеёжзийклмнопрстуфхцчшщъыьэюя";

	rig_up(lcd, "dtoverlay=textlcd,dem20485", sim_named("dem20485"));
	EXPECT_EQ(0, GROWTH(cgram_writes, EXPECT_EQ(0, wrong_cell("cyrillic", letters))));
	EXPECT_EQ(NULL, strchr(masked_glass(), '*'));
}

TEST_F(cgram, the_ninth_waits_for_a_slot)
{
	up_20x4();
	put(lcd, "áćéíńóśúź");
	EXPECT_STREQ("********z///", masked_glass());
	put(lcd, "\e[H-");
	EXPECT_STREQ("-********///", masked_glass());
	EXPECT_EQ(0, wrong_bitmap("-ćéíńóśúź"));
	EXPECT_EQ(0, lcd->state.counts.live_bitmaps);
}

TEST_F(cgram, emoji_forms_are_drawn_alike)
{
	up_20x4();
	put(lcd, "☀\ufe0f☁\ufe0f☂\ufe0f❄\ufe0f🌧\ufe0f🌡\ufe0f.");
	EXPECT_STREQ("******.///", masked_glass());
	EXPECT_EQ(0, wrong_bitmap("☀☁☂❄🌧🌡"));
}

/* Ten letters want a slot, and two with close look-alikes go without. */
TEST_F(cgram, russian_on_a_japanese_rom)
{
	up_16x2();
	put(lcd, "Группа крови\nЗвезда по имени");
	EXPECT_STREQ("*py**a *po**/**e**a *o *MeH*", masked_glass());
	EXPECT_EQ(0, wrong_bitmap("Группа крови\nЗвезда по имени"));
}

TEST_F(cgram, a_graph_beside_letters)
{
	up_16x2();
	put(lcd, "Привет\n▁▂▃▄▅▆▇█");
	EXPECT_STREQ("*p**e*/******<FF><FF>", masked_glass());
	EXPECT_EQ(0, wrong_bitmap("Привет\n▁▁▃▄▄▆"));
}

TEST_F(cgram, slots_change_hands_out_of_sight)
{
	static const char * const texts[] = {
		"áćéíńóśú", "àèìòùâêî", "ôûàáčďěň", "ňěďčáàûô",
	};

	up_20x4();
	for (int i = 0; i < ARRAY_SIZE(texts); i++) {
		put(lcd, text_of("\f%s", texts[i]));
		EXPECT_STREQ("********///", masked_glass());
		EXPECT_EQ(0, wrong_bitmap(texts[i]));
		EXPECT_EQ(0, GROWTH(pulses, put(lcd, text_of("\f%s", texts[i]))));
	}
	EXPECT_EQ(0, lcd->state.counts.live_bitmaps);
}

TEST_F(cgram, the_users_glyphs_win)
{
	up_20x4();
	put(lcd, "áćéíńóśú");
	look(lcd);
	put(lcd, "\e[LG7" HEART ";\007");
	EXPECT_STREQ("a********///", masked_glass());
	EXPECT_STREQ(HEART, dots(lcd, 0, 8, 8));
	EXPECT_EQ(0, wrong_bitmap("áćéíńóśú"));

	EXPECT_EQ(0, ask(lcd, TEXTLCD_RELEASE_GLYPH, &(struct textlcd_value) { 7 }));
	EXPECT_STREQ("********///", masked_glass());
	EXPECT_EQ(0, wrong_bitmap("áćéíńóśú"));
	EXPECT_EQ(0, lcd->state.counts.live_bitmaps);
}

TEST_F(cgram, backslash_leans_left)
{
	up_16x2();
	put(lcd, "\\");
	look(lcd);
	EXPECT_STREQ("0010080402010000", dots(lcd, 0, 0, 8));
}

TEST_F(cgram, a_change_of_rom_redraws)
{
	up_16x2();
	put(lcd, "°Я");
	EXPECT_STREQ("<DF>*/", masked_glass());
	EXPECT_EQ(0, set_attribute(lcd, "rom", "cyrillic\n"));
	EXPECT_STREQ("*<B1>/", masked_glass());
}

TEST_HARNESS_MAIN
