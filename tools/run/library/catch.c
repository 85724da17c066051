// SPDX-License-Identifier: GPL-2.0
/*
 * The C library's calls that can reach /dev/i2c-N, or close the library's own descriptors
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

#include "run/library/library.h"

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
#define NEXT(name)	(next_##name ? next_##name : (find_##name(), next_##name))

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

#define CATCH_OPEN(name)								\
	CATCH(int, name, const char *path, int flags, ...)				\
	{										\
		return EITHER(bus_open(path, flags), NEXT(name)(path, flags, REST(int, flags))); \
	}

#define CATCH_OPENAT(name)								\
	CATCH(int, name, int at, const char *path, int flags, ...)			\
	{										\
		return EITHER(bus_open(path, flags),					\
			      NEXT(name)(at, path, flags, REST(int, flags)));		\
	}

CATCH_OPEN(open)
CATCH_OPEN(open64)
CATCH_OPEN(__open_2)
CATCH_OPEN(__open64_2)
CATCH_OPENAT(openat)
CATCH_OPENAT(openat64)
CATCH_OPENAT(__openat_2)
CATCH_OPENAT(__openat64_2)

static ssize_t read_stream(void *fd, char *bytes, size_t count)
{
	return read((long)fd, bytes, count);
}

static ssize_t write_stream(void *fd, const char *bytes, size_t count)
{
	size_t done = 0;

	for (ssize_t written; done < count; done += written) {
		written = write((long)fd, bytes + done, count - done);
		if (written <= 0)
			break;
	}
	return done;
}

static int close_stream(void *fd)
{
	return close((long)fd);
}

/*
 * The C library empties an ordinary stream's buffer by a call that cannot be caught. A custom
 * stream has no descriptor, so it is given the one that fileno() is to return.
 */
static FILE *stream_on_bus(int fd, const char *mode)
{
	cookie_io_functions_t functions = { read_stream, write_stream, NULL, close_stream };
	FILE *stream = fopencookie((void *)(long)fd, mode, functions);

	if (stream)
		stream->_fileno = fd;
	return stream;
}

static FILE *open_stream(const char *path, const char *mode,
			 FILE *(*next)(const char *path, const char *mode))
{
	int flags = *mode == 'r' ? O_RDONLY : O_WRONLY;
	FILE *stream;
	int fd;

	if (strchr(mode, '+'))
		flags = O_RDWR;
	if (strchr(mode, 'e'))
		flags |= O_CLOEXEC;
	fd = EITHER(bus_open(path, flags), NOT_OURS);
	if (fd == NOT_OURS)
		return next(path, mode);
	if (fd < 0)
		return NULL;

	stream = stream_on_bus(fd, mode);
	if (!stream)
		close(fd);
	return stream;
}

CATCH(FILE *, fdopen, int fd, const char *mode)
{
	return bus_is_open_as(fd) ? stream_on_bus(fd, mode) : NEXT(fdopen)(fd, mode);
}

CATCH(FILE *, fopen, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen));
}

CATCH(FILE *, fopen64, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen64));
}

#define CATCH_IOCTL(name)								\
	CATCH(int, name, int fd, unsigned long request, ...)				\
	{										\
		return EITHER(bus_ioctl(fd, request, REST(void *, request)),		\
			      NEXT(name)(fd, request, REST(void *, request)));		\
	}

CATCH_IOCTL(ioctl)
#ifndef __LP64__
CATCH_IOCTL(__ioctl_time64)
#endif

/* A read or write of @n bytes or parts, with any further parameters. i2c-dev ignores offsets. */
#define CATCH_IO(name, ours, arguments, ...)						\
	CATCH(ssize_t, name, int fd, void *data, size_t n, ##__VA_ARGS__)		\
	{										\
		return EITHER(ours, NEXT(name) arguments);				\
	}

#define READ		bus_transfer(fd, data, n, true)
#define READ_CHECKED	(n > room ? NOT_OURS : READ)
#define READ_PARTS	bus_transfer_parts(fd, data, n, true)
#define WRITE		bus_transfer(fd, data, n, false)
#define WRITE_PARTS	bus_transfer_parts(fd, data, n, false)

CATCH_IO(read, READ, (fd, data, n))
CATCH_IO(pread, READ, (fd, data, n, at), long at)
CATCH_IO(pread64, READ, (fd, data, n, at), off64_t at)
CATCH_IO(__read_chk, READ_CHECKED, (fd, data, n, room), size_t room)
CATCH_IO(__pread_chk, READ_CHECKED, (fd, data, n, at, room), long at, size_t room)
CATCH_IO(__pread64_chk, READ_CHECKED, (fd, data, n, at, room), off64_t at, size_t room)
CATCH_IO(readv, READ_PARTS, (fd, data, n))
CATCH_IO(preadv, READ_PARTS, (fd, data, n, at), long at)
CATCH_IO(preadv2, READ_PARTS, (fd, data, n, at, flags), long at, int flags)
CATCH_IO(preadv64, READ_PARTS, (fd, data, n, at), off64_t at)
CATCH_IO(preadv64v2, READ_PARTS, (fd, data, n, at, flags), off64_t at, int flags)
CATCH_IO(write, WRITE, (fd, data, n))
CATCH_IO(pwrite, WRITE, (fd, data, n, at), long at)
CATCH_IO(pwrite64, WRITE, (fd, data, n, at), off64_t at)
CATCH_IO(writev, WRITE_PARTS, (fd, data, n))
CATCH_IO(pwritev, WRITE_PARTS, (fd, data, n, at), long at)
CATCH_IO(pwritev2, WRITE_PARTS, (fd, data, n, at, flags), long at, int flags)
CATCH_IO(pwritev64, WRITE_PARTS, (fd, data, n, at), off64_t at)
CATCH_IO(pwritev64v2, WRITE_PARTS, (fd, data, n, at, flags), off64_t at, int flags)

/* A daemon closes every descriptor. The library's own stay open, and it is not told. */
static bool is_kept(int fd)
{
	return files_first_kept(fd, fd) >= 0;
}

CATCH(int, close, int fd)
{
	return is_kept(fd) ? 0 : NEXT(close)(fd);
}

/* An older C library lacks these two, and a program that looks for them must not find ours. */
#if __GLIBC_PREREQ(2, 34)

CATCH(int, close_range, unsigned int first, unsigned int last, int flags)
{
	for (int kept; (kept = files_first_kept(first, last)) >= 0; first = kept + 1) {
		if (first != (unsigned int)kept && NEXT(close_range)(first, kept - 1, flags))
			return -1;
		if (last == (unsigned int)kept)
			return 0;
	}
	return NEXT(close_range)(first, last, flags);
}

/* Some containers forbid close_range(), so this does without it. */
CATCH(void, closefrom, int first)
{
	for (int kept; (kept = files_first_kept(MAX(first, 0), INT_MAX)) >= 0; first++)
		while (first < kept)
			NEXT(close)(first++);
	NEXT(closefrom)(first);
}

#endif

/* Their numbers are refused as one beyond the process's limit is. */
CATCH(int, dup2, int from, int to)
{
	return EITHER(is_kept(to) ? -EBADF : NOT_OURS, NEXT(dup2)(from, to));
}

CATCH(int, dup3, int from, int to, int flags)
{
	return EITHER(is_kept(to) ? -EBADF : NOT_OURS, NEXT(dup3)(from, to, flags));
}
