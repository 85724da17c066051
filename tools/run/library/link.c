// SPDX-License-Identifier: GPL-2.0
/*
 * The library's way to the helper
 *
 * It keeps no descriptor, which the program might close or use for something else, and no
 * lock, and allocates nothing. So it is safe in threads and signal handlers, and across fork().
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "run/channel.h"
#include "run/library/link.h"

#define PATIENCE_S	10

static struct channel channel;
static bool configured;
static struct ring *_Atomic ring;

/* Of the processes that share this memory's past, the last to send; and whether it did twice */
static atomic_int sender;
static atomic_bool has_sent_more;

/* The program may clear its environment later. */
__attribute__((constructor)) static void configure(void)
{
	const char *value = getenv(CHANNEL_VARIABLE);

	configured = value && sscanf(value, CHANNEL_FORMAT, channel.name, channel.key, &channel.bus,
				     &channel.addresses[0], &channel.addresses[1]) == 5;
}

/* Another library's constructor may open the bus before ours has run. */
bool link_has_bus(int bus)
{
	if (!configured)
		configure();
	return configured && (channel.bus == CHANNEL_ANY_BUS || channel.bus == bus);
}

bool link_has_address(unsigned long address)
{
	return configured && (address == channel.addresses[0] || address == channel.addresses[1]);
}

/* A socket has to have a name to get an answer. Bound to none, it is given one. */
static bool connect_to_helper(int fd)
{
	struct sockaddr_un helper = channel_address(&channel), own = { AF_UNIX };
	struct timeval patience = { PATIENCE_S };

	return !bind(fd, (struct sockaddr *)&own, sizeof(own.sun_family)) &&
	       !setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience)) &&
	       !connect(fd, (struct sockaddr *)&helper, sizeof(helper));
}

static int exchange(int fd, enum call_kind kind, void *bytes, size_t count,
		    union file_message *attached)
{
	struct call call = { .kind = kind, .count = count };
	struct iovec parts[] = {
		{ &call, sizeof(call) }, { bytes, kind == CALL_WRITE ? count : 0 },
	};
	struct msghdr message = { .msg_iov = parts, .msg_iovlen = 2 };
	int error = 0;

	memcpy(call.key, channel.key, sizeof(call.key));
	if (!connect_to_helper(fd) || TEMP_FAILURE_RETRY(sendmsg(fd, &message, MSG_NOSIGNAL)) < 0)
		return errno == EFAULT ? -EFAULT : -EREMOTEIO;
	if (kind == CALL_WAKE)
		return 0;

	parts[0] = (struct iovec) { &error, sizeof(error) };
	parts[1].iov_len = kind == CALL_READ ? count : 0;
	message.msg_control = attached;
	message.msg_controllen = attached ? sizeof(*attached) : 0;
	if (TEMP_FAILURE_RETRY(recvmsg(fd, &message, MSG_CMSG_CLOEXEC)) < 0)
		return errno == EFAULT ? -EFAULT : -ETIMEDOUT;
	return -error;
}

static int call_helper(enum call_kind kind, void *bytes, size_t count, union file_message *attached)
{
	int ret, fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return -errno;
	ret = exchange(fd, kind, bytes, count, attached);
	close(fd);
	return ret;
}

/* The mapping also tells the helper that this process, or a child of it, is still there. */
int link_attach(void)
{
	union file_message attached = { };
	struct ring *mapped, *none = NULL;
	int ret, file;

	if (ring)
		return 0;
	ret = call_helper(CALL_ATTACH, NULL, 0, &attached);
	if (ret || attached.header.cmsg_type != SCM_RIGHTS)
		return ret ?: -EMFILE;

	memcpy(&file, CMSG_DATA(&attached.header), sizeof(file));
	mapped = mmap(NULL, sizeof(*mapped), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	close(file);
	if (mapped == MAP_FAILED)
		return -ENOMEM;
	if (!atomic_compare_exchange_strong(&ring, &none, mapped))
		munmap(mapped, sizeof(*mapped));
	return 0;
}

static void note_sender(void)
{
	pid_t self = getpid();

	has_sent_more = atomic_exchange(&sender, self) == self;
}

int link_write(const void *bytes, size_t count)
{
	note_sender();
	return call_helper(CALL_WRITE, (void *)bytes, count, NULL);
}

int link_write_byte(unsigned char byte)
{
	if (link_attach() || ring->closed || !ring_put(ring, byte))
		return link_write(&byte, 1);

	note_sender();
	return ring->asleep ? call_helper(CALL_WAKE, NULL, 0, NULL) : 0;
}

int link_read(void *bytes, size_t count)
{
	return call_helper(CALL_READ, bytes, count, NULL);
}

/*
 * Whatever runs next must find the program's text there already. A process that sent
 * only once, as i2cset does, is no more than a step of a program.
 */
__attribute__((destructor)) static void leave(void)
{
	if (has_sent_more && sender == getpid())
		call_helper(CALL_LEAVE, NULL, 0, NULL);
}
