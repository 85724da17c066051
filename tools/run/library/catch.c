// SPDX-License-Identifier: GPL-2.0
/*
 * The C library's calls that can reach /dev/i2c-N: each is offered to the bus, or handed on
 *
 * Which name a program uses depends on how it was built. So each function here has a name of
 * its own, and the C library's only as a label, which no header can redirect.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

#include "run/library/bus.h"

/* Declare catch_NAME(), and next_NAME, which is found before any signal handler can need it. */
#define CATCH(type, name, ...)								\
	__attribute__((visibility("default"))) type catch_##name(__VA_ARGS__) __asm__(#name); \
	static typeof(catch_##name) *next_##name;					\
	__attribute__((constructor)) static void find_##name(void)			\
	{										\
		next_##name = dlsym(RTLD_NEXT, #name);					\
	}										\
	type catch_##name(__VA_ARGS__)

/* Another library's constructor may call before ours has run. */
#define NEXT(name)	(next_##name ?: (find_##name(), next_##name))

/* The value of @ours as the C library would give it, or else that of @theirs */
#define EITHER(ours, theirs) ({								\
	int before = errno;								\
	long ret = (ours);								\
											\
	errno = ret < 0 && ret != NOT_OURS ? -ret : before;				\
	ret == NOT_OURS ? (theirs) : ret < 0 ? -1 : ret;				\
})

/* The argument after @last. A caller that gave none has some value there all the same. */
#define REST(type, last) ({								\
	va_list list;									\
	type rest;									\
											\
	va_start(list, last);								\
	rest = va_arg(list, type);							\
	va_end(list);									\
	rest;										\
})

CATCH(int, open, const char *path, int flags, ...)
{
	return EITHER(bus_open(path, flags), NEXT(open)(path, flags, REST(int, flags)));
}

CATCH(int, open64, const char *path, int flags, ...)
{
	return EITHER(bus_open(path, flags), NEXT(open64)(path, flags, REST(int, flags)));
}

CATCH(int, openat, int at, const char *path, int flags, ...)
{
	return EITHER(bus_open(path, flags), NEXT(openat)(at, path, flags, REST(int, flags)));
}

CATCH(int, openat64, int at, const char *path, int flags, ...)
{
	return EITHER(bus_open(path, flags), NEXT(openat64)(at, path, flags, REST(int, flags)));
}

CATCH(int, __open_2, const char *path, int flags)
{
	return EITHER(bus_open(path, flags), NEXT(__open_2)(path, flags));
}

CATCH(int, __open64_2, const char *path, int flags)
{
	return EITHER(bus_open(path, flags), NEXT(__open64_2)(path, flags));
}

CATCH(int, __openat_2, int at, const char *path, int flags)
{
	return EITHER(bus_open(path, flags), NEXT(__openat_2)(at, path, flags));
}

CATCH(int, __openat64_2, int at, const char *path, int flags)
{
	return EITHER(bus_open(path, flags), NEXT(__openat64_2)(at, path, flags));
}

/* For programs that go on with fileno() */
static FILE *open_stream(const char *path, const char *mode,
			 FILE *(*next)(const char *path, const char *mode))
{
	int flags = strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
	int fd = EITHER(bus_open(path, flags | (strchr(mode, 'e') ? O_CLOEXEC : 0)), NOT_OURS);

	if (fd == NOT_OURS)
		return next(path, mode);
	return fd < 0 ? NULL : fdopen(fd, mode);
}

CATCH(FILE *, fopen, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen));
}

CATCH(FILE *, fopen64, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen64));
}

CATCH(int, ioctl, int fd, unsigned long request, ...)
{
	void *argument = REST(void *, request);

	return EITHER(bus_ioctl(fd, request, argument), NEXT(ioctl)(fd, request, argument));
}

#ifndef __LP64__
CATCH(int, __ioctl_time64, int fd, unsigned long request, ...)
{
	void *argument = REST(void *, request);

	return EITHER(bus_ioctl(fd, request, argument),
		      NEXT(__ioctl_time64)(fd, request, argument));
}
#endif

CATCH(ssize_t, write, int fd, void *bytes, size_t count)
{
	return EITHER(bus_transfer(fd, bytes, count, false), NEXT(write)(fd, bytes, count));
}

CATCH(ssize_t, read, int fd, void *bytes, size_t count)
{
	return EITHER(bus_transfer(fd, bytes, count, true), NEXT(read)(fd, bytes, count));
}

CATCH(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
	return EITHER(count > room ? NOT_OURS : bus_transfer(fd, bytes, count, true),
		      NEXT(__read_chk)(fd, bytes, count, room));
}

CATCH(ssize_t, writev, int fd, const struct iovec *parts, int count)
{
	return EITHER(bus_transfer_parts(fd, parts, count, false), NEXT(writev)(fd, parts, count));
}

CATCH(ssize_t, readv, int fd, const struct iovec *parts, int count)
{
	return EITHER(bus_transfer_parts(fd, parts, count, true), NEXT(readv)(fd, parts, count));
}
