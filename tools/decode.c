// SPDX-License-Identifier: GPL-2.0
/*
 * The one place where users' bytes become characters
 */
#include <endian.h>
#include <errno.h>
#include <langinfo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decode.h"
#include "lcdctl.h"

/* Unlike WCHAR_T, these refuse what is beyond Unicode. */
#define CODE_POINTS	(htole16(1) == 1 ? "UTF-32LE" : "UTF-32BE")

static const struct mark {
	const char *encoding;
	size_t size;
	char bytes[4];
} marks[] = {
	{ "UTF-32LE", 4, { 0xff, 0xfe, 0x00, 0x00 } },
	{ "UTF-32BE", 4, { 0x00, 0x00, 0xfe, 0xff } },
	{ "UTF-16LE", 2, { 0xff, 0xfe } },
	{ "UTF-16BE", 2, { 0xfe, 0xff } },
	{ "UTF-8", 3, { 0xef, 0xbb, 0xbf } },
};

/* Return: NULL while the bytes so far may be the start of a byte-order mark. */
static const char *detect(const char *bytes, size_t size, bool last)
{
	const char *locale = nl_langinfo(CODESET);

	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		if (memcmp(bytes, mark->bytes, size < mark->size ? size : mark->size))
			continue;
		if (size >= mark->size)
			return mark->encoding;
		if (!last)
			return NULL;
	}
	/* Services and cron jobs run in the C locale, and their text is UTF-8 all the same. */
	return strcmp(locale, "ANSI_X3.4-1968") ? locale : "UTF-8";
}

static bool start(struct decoder *decoder)
{
	iconv_t opened = iconv_open(CODE_POINTS, decoder->encoding);

	if (opened == (iconv_t)-1) {
		snprintf(decoder->error, sizeof(decoder->error),
			 "no encoding '%s': 'iconv -l' lists them", decoder->encoding);
		return false;
	}
	decoder->iconv = opened;
	return true;
}

/**
 * decode() - Take as many whole characters as there are, and as fit
 * @decoder: the decoder
 * @bytes: moves past what was taken
 * @left: how many bytes there are, and then how many remain
 * @last: no more will follow
 * @text: the characters
 * @count: how many fit, and then how many there are
 *
 * Return: false, with a reason in @decoder, if the bytes are not text.
 */
bool decode(struct decoder *decoder, char **bytes, size_t *left, bool last, wchar_t *text,
	    size_t *count)
{
	size_t room = *count * sizeof(*text);
	char *out = (char *)text;
	bool valid;

	*count = 0;
	decoder->encoding = decoder->encoding ?: detect(*bytes, *left, last);
	if (!decoder->encoding)
		return true;
	if (!decoder->iconv && !start(decoder))
		return false;

	valid = iconv(decoder->iconv, bytes, left, &out, &room) != (size_t)-1 ||
		(errno != EILSEQ && !last);
	if (last)
		iconv(decoder->iconv, NULL, NULL, &out, &room);
	for (; text + *count < (wchar_t *)out; ++*count)
		decoder->lines += text[*count] == '\n';

	if (!valid)
		snprintf(decoder->error, sizeof(decoder->error),
			 "line %zu is not valid %s (byte 0x%02x): name its encoding, as in --encoding CP1252",
			 decoder->lines + 1, decoder->encoding, (unsigned char)**bytes);
	return valid;
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->iconv)
		iconv_close(decoder->iconv);
	decoder->iconv = NULL;
}

/* Return: the characters, for the caller to free; or NULL, as for decode(). */
wchar_t *decode_all(struct decoder *decoder, char *bytes, size_t size, size_t *count)
{
	wchar_t *text;

	/* A byte of some code pages stands for a letter and its accents. */
	*count = 4 * size + 1;
	text = calloc(*count, sizeof(*text));
	if (!text)
		fail("out of memory");
	if (!decode(decoder, &bytes, &size, true, text, count)) {
		free(text);
		text = NULL;
	}
	decoder_close(decoder);
	return text;
}

/* The caller frees the result. */
wchar_t *decode_arguments(char **args, char separator, const char *encoding, size_t *count)
{
	struct decoder decoder = { .encoding = encoding };
	char *bytes = join(args, separator);
	wchar_t *text = decode_all(&decoder, bytes, strlen(bytes), count);

	if (!text)
		fail("the text: %s", decoder.error);
	free(bytes);
	return text;
}
