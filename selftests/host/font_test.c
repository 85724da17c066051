// SPDX-License-Identifier: GPL-2.0
/*
 * The built-in font: it has what it promises, and no two letters look alike
 */
#include <kselftest_harness.h>
#include <wchar.h>

#include "charset/charset.h"
#include "charset/font.h"
#include "charset/likeness.h"
#include "charset/unicode.h"

FIXTURE(font) { };
FIXTURE_SETUP(font) { }
FIXTURE_TEARDOWN(font) { }

FIXTURE_VARIANT(font) {
	const wchar_t *characters;
};

#define LETTERS(name, characters)	FIXTURE_VARIANT_ADD(font, name) { characters }

#define LATIN	L"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

LETTERS(ascii, LATIN L"0123456789!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");
LETTERS(latin1, LATIN L"¡¢£¤¥¦§¨©ª«¬®¯°±²³´µ¶·¸¹º»¼½¾¿×÷"
	/* And the letters */
	L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ");
LETTERS(polish, LATIN L"ĄĆĘŁŃÓŚŹŻąćęłńóśźż");
LETTERS(czech_and_slovak, LATIN
	L"ÁÄČĎÉĚÍĹĽŇÓÔŔŘŠŤÚŮÝŽáäčďéěíĺľňóôŕřšťúůýž");
LETTERS(hungarian, LATIN L"ÁÉÍÓÖŐÚÜŰáéíóöőúüű");
LETTERS(turkish, LATIN L"ÂÇĞİÎÖŞÛÜâçğıîöşûü");
LETTERS(romanian_and_croatian, LATIN L"ĂÂÎȘȚăâîșțČĆĐŠŽčćđšž");
LETTERS(baltic, LATIN L"ĀČĒĢĪĶĻŅŠŪŽĄĘĖĮŲāčēģīķļņšūžąęėįų");
LETTERS(french_maltese_welsh, LATIN L"ŒœŸĊĠĦŻċġħżŴŶŵŷ");
LETTERS(greek,
	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫαβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ");
LETTERS(cyrillic,
	L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ3"
	/* Small letters */
	L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
	/* Beyond Russian */
	L"ЄІЇҐЎєіїґўЂЈЉЊЋЏЃЌЅђјљњћџѓќѕ");
LETTERS(vietnamese, LATIN L"ƠơƯưĐđảẢạẠệỆậặộ"
	/* With a horn */
	L"ớờởỡợứừửữựỚỨỰ");
LETTERS(kazakh, L"КкНнГгОоУуҚқҢңҒғҮүҰұӨөӘәһ");
LETTERS(numbers, L"0123456789⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"
	/* Indices */
	L"₀₁₂₃₄₅₆₇₈₉");
LETTERS(currencies, L"BWdPNCGTK$€£¥₿฿₩₫₪₱₦₡₲₵₸₮₭₼₾֏৳");
LETTERS(dates, L"年月日火水木金土分一二三四五六");
LETTERS(braille, L"⠁⠂⠄⠈⠐⠠⡀⢀⠋⠙⣿");
LETTERS(signs,
	L"€₽№™…•‰√≈≠≤≥←↑→↓↔↕▲▼▶◀●○■□♥★✓");
LETTERS(pictures,
	/* Weather */
	L"☀⛅☁🌧☂❄⚡🌫🌬🌡💧🌙🔥"
	/* Players, volume and music */
	L"▶⏸⏹⏺⏯⏮⏭⏪⏩⏫⏬⏏🔀🔁🔈🔉🔊🔇🎧🎤♩♪♫♭"
	/* Status */
	L"✓✗☒⚠⛔🔋🪫🔌🔒🔓🔑📶🛜⏻⌛⏰⚙✉☎🏠🔔");
LETTERS(blocks,
	L"▁▂▃▄▅▆▇█▏▍▋▊▔▕▀▐▖▗▘▙▚▛▜▝▞▟"
	/* Shades, and the parts of big digits */
	L"░▒▓◢◣◤◥🭁🭌🭒🭝🮃🮀▪");
LETTERS(boxes,
	L"─│┌┐└┘├┤┬┴┼╭╮╰╯═║╔╗╚╝╠╣╦╩╬╱╲╳");

TEST_F(font, has_each_and_tells_them_apart)
{
	const wchar_t *set = variant->characters;
	u8 rows[256][TEXTLCD_GLYPH_HEIGHT] = { };

	for (size_t i = 0; set[i]; i++) {
		EXPECT_TRUE(textlcd_font_draw(textlcd_shape(set[i]), rows[i]))
			TH_LOG("U+%04X is missing", set[i]);
		for (size_t j = 0; j < i; j++) {
			EXPECT_NE(0, memcmp(rows[i], rows[j], sizeof(rows[i])))
				TH_LOG("U+%04X looks like U+%04X", set[i], set[j]);
		}
	}
}

/* Eight eighths have to share five dots. */
TEST(blocks_grow_to_the_right)
{
	static const u8 widths[] = { 0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e, 0x1f };
	u8 rows[TEXTLCD_GLYPH_HEIGHT];

	for (int i = 0; i < 8; i++) {
		ASSERT_TRUE(textlcd_font_draw(textlcd_shape(L"▏▎▍▌▋▊▉█"[i]), rows));
		EXPECT_EQ(widths[i], rows[3]);
	}
}

static int longest_chain(u32 shape, int steps)
{
	int longest = steps;

	for (int loss = 0; loss < TEXTLCD_LOSS_ALL && longest < 8; loss++) {
		u32 other = textlcd_stand_in(shape, loss);

		if (other)
			longest = max(longest, longest_chain(other, steps + 1));
	}
	return longest;
}

TEST(stand_ins_come_to_an_end)
{
	for (u32 ch = ' '; ch < 0x1fc00; ch = ch == 0x3100 ? 0x1f000 : ch + 1) {
		u32 shape = textlcd_shape(ch);

		ASSERT_GT(8, longest_chain(shape, 0)) TH_LOG("U+%04X", ch);
	}
}

/* A slip in a table would give a sign a shape that is itself only a spelling. */
TEST(every_spelling_leads_to_a_drawing)
{
	for (u32 ch = 0x2010; ch < 0x1fc00; ch = ch == 0x3000 ? 0x1d000 : ch + 1) {
		u32 shape = textlcd_shape(ch);
		u8 rows[TEXTLCD_GLYPH_HEIGHT];

		if (shape == ch || wcschr(L" ȷ∇∂", shape) || (ch >= L'⎧' && ch <= L'⎭'))
			continue;
		EXPECT_EQ(shape, textlcd_shape(shape)) TH_LOG("U+%04X", ch);
		EXPECT_TRUE(textlcd_font_draw(shape, rows)) TH_LOG("U+%04X", ch);
	}
}

TEST(spellings_share_a_drawing)
{
	static const wchar_t * const words[] = {
		L"☀🌞☼", L"❄❅🌨", L"⚡🌩⛈", L"⛆🌧🌦", L"▶⏵►",
		L"♫🎶♬", L"✓✔✅", L"×❌✗", L"🔒🔐",
		L"⏰⌚🕒", L"│┃┊", L"-─━", L"╔╒",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		for (const wchar_t *ch = words[i]; *ch; ch++)
			EXPECT_EQ(*words[i], textlcd_shape(*ch));
}

TEST(boxes_and_blocks_show_even_with_no_slot)
{
	for (int rom = 0; textlcd_rom_name(rom); rom++) {
		for (u32 ch = 0x2500; ch <= 0x259f; ch++) {
			u8 code = textlcd_charset_match(rom, ch).code;

			EXPECT_NE('?', code) TH_LOG("U+%04X", ch);
		}
	}
}

TEST(hiragana_takes_the_cells_of_katakana)
{
	for (u32 ch = L'ぁ'; ch <= L'ゖ'; ch++) {
		u32 hiragana[TEXTLCD_TEXT_MAX_CELLS], katakana[TEXTLCD_TEXT_MAX_CELLS];
		struct textlcd_text text = { };
		int count = textlcd_text_feed(&text, ch, hiragana);

		ASSERT_EQ(count, textlcd_text_feed(&text, ch - L'あ' + L'ア', katakana));
		for (int i = 0; i < count; i++) {
			u8 code = textlcd_charset_match(TEXTLCD_ROM_A00, hiragana[i]).code;
			u8 other = textlcd_charset_match(TEXTLCD_ROM_A00, katakana[i]).code;

			EXPECT_LT(0xa0, code) TH_LOG("U+%04X", ch);
			EXPECT_EQ(other, code);
		}
	}
}

TEST(each_rom_has_a_cell_for_every_code)
{
	for (int rom = 0; textlcd_rom_name(rom); rom++)
		EXPECT_EQ(0x100 - TEXTLCD_FIRST_ROM_CODE, wcslen(textlcd_rom_tables[rom].cells));
}

TEST_HARNESS_MAIN
