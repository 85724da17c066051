/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LINK_H
#define TEXTLCD_LINK_H

#include <linux/types.h>

struct i2c_client;

#define TEXTLCD_LINK_MAX_BYTES	86

/**
 * struct textlcd_link - An I2C client, and what its adapter can do
 * @client: the client
 * @byte_ns: the least that a byte and its acknowledgment take
 * @longest: the most bytes to send in one transfer; 0 if the adapter cannot send
 * @can_receive: it can fetch a byte
 */
struct textlcd_link {
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int longest;
	bool can_receive;
};

void textlcd_link_init(struct textlcd_link *link, struct i2c_client *client);
int textlcd_link_send(struct textlcd_link *link, u8 *bytes, unsigned int count, bool prefixed);

#endif /* TEXTLCD_LINK_H */
