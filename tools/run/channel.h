/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the library in a program and the helper say to each other
 */
#ifndef RUN_CHANNEL_H
#define RUN_CHANNEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

/*
 * Descendants may close every descriptor and change their user, so all that they need is in
 * this variable: the socket's name, the key to it, and the backpack's bus and addresses.
 */
#define CHANNEL_VARIABLE	"TEXTLCD_RUN"
#define CHANNEL_FORMAT		"%16s %16s %d %u %u"
#define CHANNEL_WORD		16
#define CHANNEL_ANY_BUS		(-1)

#define CHANNEL_LONGEST		8192	/* bytes in a message, as in i2c-dev */
#define RING_SLOTS		1024

struct channel {
	char name[CHANNEL_WORD + 1];
	char key[CHANNEL_WORD + 1];
	int bus;
	unsigned int addresses[2];
};

enum call_kind {
	CALL_WAKE,	/* the ring has bytes; the one call with no answer */
	CALL_ATTACH,	/* the answer brings the ring's file */
	CALL_WRITE,	/* the bytes follow */
	CALL_READ,	/* they follow the answer */
	CALL_LEAVE,	/* a program that used the backpack is ending */
};

/* A datagram to the helper. The answer is an int: 0 or an errno. */
struct call {
	char key[CHANNEL_WORD];
	uint32_t kind;
	uint32_t count;
};

/* The room for one descriptor beside a datagram */
union file_message {
	struct cmsghdr header;
	char bytes[CMSG_SPACE(sizeof(int))];
};

/**
 * struct ring - Single bytes on their way to the helper, in memory that all share
 * @head: counts the bytes that have been put in; it may be one behind
 * @tail: counts those that the helper has taken
 * @asleep: the helper has to be woken
 * @closed: the display has gone, so every byte needs an answer
 * @slots: each has a byte, and above it the number of times that it has been filled
 *
 * Most programs send a byte at a time, and a datagram for each would cost as much as the bus
 * did. There is no lock, since a writer may be killed or interrupted by another at any point.
 */
struct ring {
	atomic_uint head, tail, asleep, closed;
	atomic_uint slots[RING_SLOTS];
};

/* Return: what its slot has above the byte, until the byte of that @count is put there. */
static inline unsigned int ring_lap(unsigned int count)
{
	return count / RING_SLOTS << 8;
}

/* Return: false if it is full. */
static inline bool ring_put(struct ring *ring, uint8_t byte)
{
	for (bool done = false; !done;) {
		unsigned int head = ring->head, old = ring->slots[head % RING_SLOTS];

		if ((int)(head - ring->tail) >= RING_SLOTS)
			return false;
		done = (old & ~0xff) == ring_lap(head) &&
		       atomic_compare_exchange_strong(&ring->slots[head % RING_SLOTS], &old,
						      ring_lap(head + RING_SLOTS) | byte);
		atomic_compare_exchange_strong(&ring->head, &head, head + 1);
	}
	return true;
}

/* Return: the byte of that @count, or -1 if it has not come. */
static inline int ring_peek(struct ring *ring, unsigned int count)
{
	unsigned int slot = ring->slots[count % RING_SLOTS];

	return (slot & ~0xff) == ring_lap(count + RING_SLOTS) ? (uint8_t)slot : -1;
}

/* The name is abstract, so it needs no folder and leaves no file. */
static inline struct sockaddr_un channel_address(const struct channel *channel)
{
	struct sockaddr_un address = { AF_UNIX, "\0textlcd-run-" };

	strcat(address.sun_path + 1, channel->name);
	return address;
}

#endif /* RUN_CHANNEL_H */
