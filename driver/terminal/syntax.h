/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SYNTAX_H
#define TEXTLCD_SYNTAX_H

#include <linux/nls.h>
#include <linux/types.h>

#define TEXTLCD_ESC	0x1b

/**
 * enum textlcd_syntax - How far an escape sequence has come
 * @TEXTLCD_IN_TEXT: there is none
 * @TEXTLCD_AT_ESCAPE: just after ESC
 * @TEXTLCD_IN_ESCAPE: after ESC and intermediate bytes
 * @TEXTLCD_AT_CSI: just after ESC [
 * @TEXTLCD_IN_CSI: in its parameters
 * @TEXTLCD_IN_STRING: in a window title or the like
 * @TEXTLCD_IN_OTHER: in a sequence of a kind that only the caller knows, and has to end
 */
enum textlcd_syntax {
	TEXTLCD_IN_TEXT,
	TEXTLCD_AT_ESCAPE,
	TEXTLCD_IN_ESCAPE,
	TEXTLCD_AT_CSI,
	TEXTLCD_IN_CSI,
	TEXTLCD_IN_STRING,
	TEXTLCD_IN_OTHER,
};

bool textlcd_syntax_feed(enum textlcd_syntax *state, u32 ch);

#endif /* TEXTLCD_SYNTAX_H */
