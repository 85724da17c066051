// SPDX-License-Identifier: GPL-2.0
/*
 * Any file is either a glyph that the driver would take, or an error inside the file.
 */
#include <assert.h>
#include <stdlib.h>

#include "../../tools/decode.h"
#include "../../tools/glyph.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size)
{
	struct decoder decoder = { };
	struct textlcd_glyph glyph;
	struct glyph_error error;
	size_t count;
	wchar_t *text = decode_all(&decoder, (char *)bytes, size, &count);

	if (!text) {
		assert(*decoder.error);
		return 0;
	}

	/* With no room to spare, a read past the end is caught. */
	text = realloc(text, count * sizeof(*text) + 1);
	if (glyph_parse(text, count, &glyph, &error)) {
		assert(glyph.height == 8 || glyph.height == 11);
		for (unsigned int y = 0; y < sizeof(glyph.rows); y++)
			assert(glyph.rows[y] < (y < glyph.height ? 32 : 1));
	} else {
		assert(error.reason && error.line + error.column <= count + 2);
	}
	free(text);
	return 0;
}
