/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much of the kernel as the driver's lower layers and the simulator's model
 * use. The compiler includes this first, and finds the kernel's headers empty.
 */
#ifndef HOST_KERNEL_H
#define HOST_KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;
typedef s64 ktime_t;

#define LINUX_VERSION_CODE	1
#define KERNEL_VERSION(...)	0

#define S64_MAX			INT64_MAX
#define KTIME_MAX		INT64_MAX
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

/* Loading the module would call this. */
__attribute__((constructor)) int textlcd_font_init(void);

#undef static_assert
#define static_assert(condition)	_Static_assert(condition, #condition)

#define container_of(at, type, member)	((type *)((char *)(at) - offsetof(type, member)))
#define ms_to_ktime(ms)		((ktime_t)(ms) * NSEC_PER_MSEC)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define likely(condition)	(condition)
#define noinline
#define BIT(n)			(1UL << (n))
#define __ffs(bits)		__builtin_ctzl(bits)
#define hweight8(bits)		__builtin_popcount((u8)(bits))
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define div64_s64(n, d)		((s64)(n) / (d))
#define div_u64(n, d)		((u64)(n) / (d))
#define min(a, b)		({ typeof(a) a_ = (a); typeof(b) b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ typeof(a) c_ = (a); typeof(b) d_ = (b); c_ > d_ ? c_ : d_; })
#define max3(a, b, c)		({ typeof(a) e_ = max(a, b); max(e_, c); })
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define clamp_t(type, n, ...)	clamp((type)(n), __VA_ARGS__)
#define sort(at, n, size, by, ...)	qsort(at, n, size, by)
#define clamp(n, low, high)	min(max(n, low), high)

#define for_each_set_bit(bit, bits, size) \
	for ((bit) = __builtin_ctzl(*(bits) | BIT(size)); (bit) < (size); \
	     (bit) = __builtin_ctzl((*(bits) & -2UL << (bit)) | BIT(size)))

static inline void memset32(u32 *to, u32 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline int hex_to_bin(unsigned char ch)
{
	return !isxdigit(ch) ? -1 : isdigit(ch) ? ch - '0' : tolower(ch) - 'a' + 10;
}

#define pinctrl_pm_select_idle_state(dev)	((void)(dev))
#define pinctrl_pm_select_default_state(dev)	((void)(dev))

/* wires.c has these. */
struct gpio_desc;

ktime_t ktime_get(void);
void cpu_relax(void);
int gpiod_cansleep(const struct gpio_desc *desc);
int gpiod_get_raw_value(const struct gpio_desc *desc);
int gpiod_set_value(struct gpio_desc *desc, int value);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int value);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);

#endif /* HOST_KERNEL_H */
