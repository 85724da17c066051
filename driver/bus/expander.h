/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_EXPANDER_H
#define TEXTLCD_EXPANDER_H

#include "bus/stream.h"

u8 textlcd_expander_pins(const struct textlcd_stream *stream, enum textlcd_line first,
			 unsigned int count);
void textlcd_expander_set(struct textlcd_stream *stream, u8 mask, u8 levels);

/* For a &struct textlcd_bus_ops */
void textlcd_expander_write(struct textlcd_bus *bus, const struct textlcd_run *run);
u8 textlcd_expander_read(struct textlcd_bus *bus, unsigned int enable, bool rs, unsigned int bits);
void textlcd_expander_rest(struct textlcd_bus *bus);
int textlcd_expander_light(struct textlcd_bus *bus, bool on);

#endif /* TEXTLCD_EXPANDER_H */
