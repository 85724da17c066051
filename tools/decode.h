/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DECODE_H
#define LCDCTL_DECODE_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

/**
 * struct decoder - Bytes to code points; starts as zeros but for @encoding
 * @encoding: what the user asked for, or NULL; later, what is in use
 * @iconv: opened for the first bytes, which may be a byte-order mark
 * @lines: how many have ended so far
 * @error: why decode() failed
 */
struct decoder {
	const char *encoding;
	iconv_t iconv;
	size_t lines;
	char error[256];
};

bool decode(struct decoder *decoder, char **bytes, size_t *left, bool last, wchar_t *text,
	    size_t *count);
wchar_t *decode_all(struct decoder *decoder, char *bytes, size_t size, size_t *count);
wchar_t *decode_arguments(char **args, char separator, const char *encoding, size_t *count);
void decoder_close(struct decoder *decoder);

#endif /* LCDCTL_DECODE_H */
