// SPDX-License-Identifier: GPL-2.0
/*
 * Looking at files that may not be there
 */
#include <glob.h>
#include <stdarg.h>
#include <string.h>

#include "board/files.h"

#define LARGEST_FILE	(8 << 20)

char *text_of(const char *format, ...)
{
	va_list list;
	char *text;

	va_start(list, format);
	if (vasprintf(&text, format, list) < 0)
		fail("out of memory");
	va_end(list);
	return text;
}

char **paths_matching(const char *pattern)
{
	static char *none;
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? &none : found.gl_pathv;
}

/* Return: the bytes, with a NUL after them; none if the file cannot be read. */
char *read_all(const char *path, size_t *size)
{
	char *bytes, block[4096];
	FILE *copy = allocated(open_memstream(&bytes, size)), *file = fopen(path, "r");
	size_t got;

	while (file && ftell(copy) < LARGEST_FILE && (got = fread(block, 1, sizeof(block), file)))
		fwrite(block, 1, got, copy);
	if (file)
		fclose(file);
	return allocated(fclose(copy) ? NULL : bytes);
}

char *read_text(const char *path)
{
	size_t size;

	return read_all(path, &size);
}

/* Cut the next line off @text, without blanks at its start. Return: NULL after the last. */
char *next_line(char **text)
{
	char *line = strsep(text, "\r\n");

	return line ? line + strspn(line, " \t") : NULL;
}
