// SPDX-License-Identifier: GPL-2.0
/*
 * Glyph files, which every later release has to read as this one does
 */
#include <kselftest_harness.h>
#include <wchar.h>

#include "../../tools/glyph.h"

FIXTURE(file) { };
FIXTURE_SETUP(file) { }
FIXTURE_TEARDOWN(file) { }

/* @result is the rows in hex, or the line and column of the error. */
FIXTURE_VARIANT(file) {
	const wchar_t *text;
	const char *result;
};

#define READS(name, ...)	FIXTURE_VARIANT_ADD(file, name) { __VA_ARGS__ }
#define HEART			"000A1F1F0E040000"
#define ART(end)		L"....." end ".#.#." end "#####" end "#####" end ".###." end \
				"..#.." end "....." end "....."

READS(art, ART("\n") "\n", HEART);
READS(windows, L"\ufeff" ART(" \r\n") "\r\n\r\n", HEART);
READS(comments, L"# My heart\n// x = {1}\n" ART(" // row\n") "/* end */", HEART);
READS(numbers, L"0 0xa, 0X1F;0b11111\u00a001110 00000100 00 B0", HEART);
READS(sketch, L"#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n"
	"byte customChar[8] = {\n B00000,\n B01010,\n B11111,\n B11111,\n B01110,\n B00100,\n"
	" B00000,\n B00000,\n};\nvoid setup() {\n lcd.createChar(0, customChar);\n}\n", HEART);
READS(braces, L"{0x0,0xa,0x1f,0x1f,0xe,0x4,0x0,0x0}", HEART);
READS(python, L"heart = bytearray([0, 10, 31, 31, 14, 4, 0, 0])", HEART);
READS(tall, L"1 2 3 4 5 6 7 8 9 10 11", "0102030405060708090A0B");

READS(empty, L"", "1:1");
READS(seven_rows, L"1\n2\n3\n4\n5\n6\n7\n", "7:2");
READS(nine_rows, ART("\r\n") "\r\n.....", "9:1");
READS(twelve_rows, L"1 2 3 4 5 6 7 8 9 10 11 12", "1:17");
READS(narrow_row, L".....\n....\n", "2:5");
READS(wide_row, L"\ufeff......", "1:6");
READS(wrong_dot, L".....\r..x..", "2:3");
READS(too_large, L"1, 0x20", "1:4");
READS(bare_hex, L"00 0A", "1:5");
READS(short_binary, L"1 0010", "1:3");
READS(negative, L"-1", "1:1");
READS(unclosed, L"x = {1,2,3,4,5,6,7,8", "1:21");
READS(table, L"g = {{1,2,3,4,5,6,7,8},\n{1,2,3,4,5,6,7,8}};", "2:1");
READS(two_glyphs, L"a = {1,2,3,4,5,6,7,8};\nb = {1,2,3,4,5,6,7,8};", "2:6");

TEST_F(file, is_read_or_refused)
{
	struct textlcd_glyph glyph;
	struct glyph_error error;
	char result[64] = "";

	if (glyph_parse(variant->text, wcslen(variant->text), &glyph, &error))
		for (unsigned int y = 0; y < glyph.height; y++)
			sprintf(result + 2 * y, "%02X", glyph.rows[y]);
	else
		sprintf(result, "%u:%u", error.line, error.column);
	EXPECT_STREQ(variant->result, result);
}

TEST(named_glyphs_all_differ)
{
	struct textlcd_glyph glyphs[64] = { };
	unsigned int count;

	for (count = 0; glyph_name(count); count++) {
		glyph_draw_named(count, &glyphs[count]);
		for (unsigned int i = 0; i < count; i++)
			EXPECT_NE(0, memcmp(&glyphs[i], &glyphs[count], sizeof(glyphs[i])));
	}
	EXPECT_LE(30, count);
}

TEST_HARNESS_MAIN
