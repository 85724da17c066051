// SPDX-License-Identifier: GPL-2.0
/*
 * An open /dev/i2c-N, which answers as i2c-dev does, but has the backpack on it
 *
 * The descriptor is the real bus, or a stand-in if that cannot be opened. What more there is
 * to know of it is kept in the open file itself, as the signal of F_SETSIG, which nothing
 * sends. So it follows dup(), fork() and exec(), and ends with the last close(), uncaught.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "run/channel.h"
#include "run/library/bus.h"
#include "run/library/link.h"

#define PREFIX		"/dev/i2c-"
#define I2C_MAJOR	89
#define I2C_REQUESTS	0x07

/* With these, a write that is not caught fails, and is neither lost nor sent to a sensor. */
#define STAND_IN	"/dev/full"
#define STAND_IN_DEVICE	makedev(1, 7)
#define NO_ADDRESS	0x7f

enum state {
	AT_BACKPACK	= 1 << 0,	/* its address is the chosen one */
	TEN_BITS	= 1 << 1,
	MISSING		= 1 << 2,	/* this is the stand-in, since there is no such bus */
	FORBIDDEN	= 1 << 3,	/* or since the program may not open it */
	MARKED		= 1 << 5,
};

struct bus {
	int fd;
	int state;
};

static long result_of(long ret)
{
	return ret < 0 ? -errno : ret;
}

static bool find_bus(struct bus *bus, int fd)
{
	struct stat status;

	*bus = (struct bus) { fd, fcntl(fd, F_GETSIG) };
	return bus->state >= MARKED && !fstat(fd, &status) && S_ISCHR(status.st_mode) &&
	       (major(status.st_rdev) == I2C_MAJOR || status.st_rdev == STAND_IN_DEVICE);
}

static long set_state(const struct bus *bus, enum state bit, bool on)
{
	return result_of(fcntl(bus->fd, F_SETSIG, on ? bus->state | bit : bus->state & ~bit));
}

static bool is_real(const struct bus *bus)
{
	return !(bus->state & (MISSING | FORBIDDEN));
}

/* Return: what a transfer to another address gets from the stand-in. */
static int absence(const struct bus *bus)
{
	return bus->state & FORBIDDEN ? -EACCES : -EREMOTEIO;
}

/* The stand-in gives @otherwise. */
static long ask_real_bus(const struct bus *bus, unsigned long request, void *argument,
			 int otherwise)
{
	return is_real(bus) ? result_of(syscall(SYS_ioctl, bus->fd, request, argument)) : otherwise;
}

static bool names_bus(const char *path)
{
	int number = 0;

	if (!path || strncmp(path, PREFIX, strlen(PREFIX)))
		return false;
	path += strlen(PREFIX);
	if (!*path || strlen(path) > 6 || path[strspn(path, "0123456789")])
		return false;
	while (*path)
		number = number * 10 + *path++ - '0';
	return link_has_bus(number);
}

long bus_open(const char *path, int flags)
{
	int fd, state = MARKED;

	if (!names_bus(path) || flags & O_PATH)
		return NOT_OURS;

	flags &= ~O_CREAT;
	fd = syscall(SYS_openat, AT_FDCWD, path, flags);
	if (fd < 0) {
		state |= errno == EACCES || errno == EPERM ? FORBIDDEN : MISSING;
		fd = syscall(SYS_openat, AT_FDCWD, STAND_IN, flags);
	}
	if (fd < 0)
		return -errno;
	fcntl(fd, F_SETSIG, state);
	link_attach();
	return fd;
}

/* The kernel does the copying, so that a bad pointer is an error as it would be there. */
static int copy(void *to, const void *from, size_t size)
{
	struct iovec local = { to, size }, remote = { (void *)from, size };
	ssize_t copied = process_vm_readv(getpid(), &local, 1, &remote, 1, 0);

	if (copied < 0 && errno != EFAULT && to && from) {
		memcpy(to, from, size);
		return 0;
	}
	return copied == (ssize_t)size ? 0 : -EFAULT;
}

static int transfer(void *bytes, size_t count, bool reading)
{
	unsigned char byte;

	if (reading)
		return link_read(bytes, count);
	if (count == 1)
		return copy(&byte, bytes, 1) ?: link_write_byte(byte);
	return link_write(bytes, count);
}

long bus_transfer(int fd, void *bytes, size_t count, bool reading)
{
	struct bus bus;

	if (!find_bus(&bus, fd) || (is_real(&bus) && !(bus.state & AT_BACKPACK)))
		return NOT_OURS;
	if ((fcntl(fd, F_GETFL) & O_ACCMODE) == (reading ? O_WRONLY : O_RDONLY))
		return -EBADF;
	if (!(bus.state & AT_BACKPACK))
		return absence(&bus);

	count = count < CHANNEL_LONGEST ? count : CHANNEL_LONGEST;
	return transfer(bytes, count, reading) ?: (long)count;
}

/* Each part is a message of its own. */
long bus_transfer_parts(int fd, const struct iovec *parts, int count, bool reading)
{
	long ret = NOT_OURS, done = 0;
	struct iovec part;
	struct bus bus;

	for (int i = 0; i < count && find_bus(&bus, fd); i++, done += ret) {
		ret = copy(&part, &parts[i], sizeof(part)) ?:
		      bus_transfer(fd, part.iov_base, part.iov_len, reading);
		if (ret < 0)
			break;
	}
	return done ?: ret;
}

/* Return: how many bytes of its data an SMBus transaction has on the wire, from @first on. */
static int payload_of(const struct i2c_smbus_ioctl_data *request, union i2c_smbus_data *data,
		      unsigned char **first)
{
	bool reading = request->read_write == I2C_SMBUS_READ;

	*first = data->block;
	switch (request->size) {
	case I2C_SMBUS_BYTE_DATA:
		return sizeof(data->byte);
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return sizeof(data->word);
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
		if (reading)
			data->block[0] = I2C_SMBUS_BLOCK_MAX;
		break;
	case I2C_SMBUS_BLOCK_DATA:
	case I2C_SMBUS_BLOCK_PROC_CALL:
		/* As on a Pi, whose adapter cannot take a length from the chip */
		if (reading || request->size == I2C_SMBUS_BLOCK_PROC_CALL)
			return -EOPNOTSUPP;
		return data->block[0] > I2C_SMBUS_BLOCK_MAX ? -EINVAL : data->block[0] + 1;
	}
	++*first;
	return data->block[0] > I2C_SMBUS_BLOCK_MAX ? -EINVAL : data->block[0];
}

/* To a PCF8574, the command and a block's length are states of its pins like any other. */
static int smbus_with_data(const struct i2c_smbus_ioctl_data *request)
{
	bool call = request->size == I2C_SMBUS_PROC_CALL;
	bool reading = request->read_write == I2C_SMBUS_READ;
	union i2c_smbus_data data;
	unsigned char *payload = NULL, out[sizeof(data) + 1] = { request->command };
	size_t size = request->size == I2C_SMBUS_BYTE_DATA ? sizeof(data.byte) :
		      request->size <= I2C_SMBUS_PROC_CALL ? sizeof(data.word) : sizeof(data);
	int ret = copy(&data, request->data, size);
	int length = ret ?: payload_of(request, &data, &payload);

	if (length < 0)
		return length;
	memcpy(out + 1, payload, length);
	ret = link_write(out, reading && !call ? 1 : 1 + length);
	if (ret || (!reading && !call))
		return ret;
	return link_read(payload, length) ?: copy(request->data, &data, size);
}

static long smbus(const struct bus *bus, void *argument)
{
	struct i2c_smbus_ioctl_data request;

	if (!(bus->state & AT_BACKPACK))
		return is_real(bus) ? NOT_OURS : absence(bus);
	if (copy(&request, argument, sizeof(request)))
		return -EFAULT;
	if (request.size > I2C_SMBUS_I2C_BLOCK_DATA || request.read_write > I2C_SMBUS_READ)
		return -EINVAL;

	if (request.size == I2C_SMBUS_QUICK)
		return link_read(NULL, 0);
	if (request.size == I2C_SMBUS_BYTE && request.read_write == I2C_SMBUS_WRITE)
		return link_write_byte(request.command);
	if (!request.data)
		return -EINVAL;
	return request.size == I2C_SMBUS_BYTE ? link_read(request.data, 1) :
						smbus_with_data(&request);
}

static bool is_for_backpack(const struct i2c_msg *message)
{
	return link_has_address(message->addr) && !(message->flags & I2C_M_TEN);
}

/* Others' messages stay together, so a write and a read keep their repeated start. */
static long send_messages(const struct bus *bus, struct i2c_msg *message, const struct i2c_msg *end)
{
	long ret = 0;

	while (ret >= 0 && message < end) {
		struct i2c_rdwr_ioctl_data others = { message };

		for (; message < end && !is_for_backpack(message); message++)
			others.nmsgs++;
		if (others.nmsgs) {
			ret = ask_real_bus(bus, I2C_RDWR, &others, absence(bus));
		} else {
			ret = transfer(message->buf, message->len, message->flags & I2C_M_RD);
			message++;
		}
	}
	return ret;
}

static long read_and_write(const struct bus *bus, void *argument)
{
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	struct i2c_rdwr_ioctl_data request;
	long ret;

	if (copy(&request, argument, sizeof(request)))
		return -EFAULT;
	if (!request.msgs || !request.nmsgs || request.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	if (copy(messages, request.msgs, request.nmsgs * sizeof(*messages)))
		return -EFAULT;
	for (unsigned int i = 0; i < request.nmsgs; i++)
		if (messages[i].len > CHANNEL_LONGEST ||
		    (is_for_backpack(&messages[i]) && messages[i].flags & I2C_M_RECV_LEN))
			return -EINVAL;

	ret = send_messages(bus, messages, messages + request.nmsgs);
	return ret < 0 ? ret : (long)request.nmsgs;
}

static long choose_address(const struct bus *bus, unsigned long request, unsigned long address)
{
	bool ours = link_has_address(address) && !(bus->state & TEN_BITS);

	if (address > (bus->state & TEN_BITS ? 0x3ff : 0x7f))
		return -EINVAL;
	return ask_real_bus(bus, request, (void *)(ours ? NO_ADDRESS : address), 0) ?:
	       set_state(bus, AT_BACKPACK, ours);
}

long bus_ioctl(int fd, unsigned long request, void *argument)
{
	const unsigned long functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	struct bus bus;

	/* The kernel looks at no more than 32 bits. */
	if ((unsigned int)request >> 8 != I2C_REQUESTS || !find_bus(&bus, fd))
		return NOT_OURS;

	switch ((unsigned int)request) {
	case I2C_SMBUS:
		return smbus(&bus, argument);
	case I2C_RDWR:
		return read_and_write(&bus, argument);
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return choose_address(&bus, request, (unsigned long)argument);
	case I2C_TENBIT:
		return ask_real_bus(&bus, request, argument, 0) ?:
		       set_state(&bus, TEN_BITS, argument);
	case I2C_FUNCS:
		return is_real(&bus) ? NOT_OURS : copy(argument, &functions, sizeof(functions));
	case I2C_PEC:
		return ask_real_bus(&bus, request, argument, 0);
	case I2C_RETRIES:
	case I2C_TIMEOUT:
		return ask_real_bus(&bus, request, argument,
				    (unsigned long)argument > INT_MAX ? -EINVAL : 0);
	default:
		return NOT_OURS;
	}
}
