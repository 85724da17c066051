// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting: a plain sleep, and short steps that a timer takes for a sleeping caller
 *
 * Sending a byte costs half of what it costs to wake a thread and put it back
 * to sleep, so a thread that paced the bytes itself would mostly do that.
 */
#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus/pacer.h"
#include "compat/compat.h"

/* Without high-resolution timers a sleep lasts to the next tick, so shorter waits are spun out. */
#define LONGEST_SPIN_NS	NSEC_PER_MSEC

#define WAKE_UP_NS	(7 * NSEC_PER_USEC)

struct pacer {
	struct hrtimer timer;
	struct completion done;
	ktime_t (*step)(void *data);
	void *data;
};

static bool timers_are_coarse(void)
{
	return hrtimer_resolution > NSEC_PER_USEC;
}

/* No signal ends this sleep, and it adds nothing to the load average. */
void textlcd_sleep_until(ktime_t time)
{
	for (s64 left; (left = time - ktime_get()) > 0;) {
		if (timers_are_coarse() && left < LONGEST_SPIN_NS) {
			cond_resched();
			cpu_relax();
		} else {
			set_current_state(TASK_IDLE);
			schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
		}
	}
}

/* Waking up takes a few microseconds anyway, so begin with it that much sooner. */
void textlcd_wake_up_at(ktime_t time)
{
	textlcd_sleep_until(time - WAKE_UP_NS);
	while (ktime_get() < time)
		cpu_relax();
}

static enum hrtimer_restart take_step(struct hrtimer *timer)
{
	struct pacer *pacer = container_of(timer, struct pacer, timer);
	ktime_t next = pacer->step(pacer->data);

	if (!next) {
		complete(&pacer->done);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, next);
	return HRTIMER_RESTART;
}

/* Call @step, which must not sleep, at @first and at each time that it returns, until 0. */
void textlcd_pace(ktime_t first, ktime_t (*step)(void *data), void *data)
{
	struct pacer pacer = {
		.done = COMPLETION_INITIALIZER_ONSTACK(pacer.done),
		.step = step,
		.data = data,
	};

	if (timers_are_coarse()) {
		do {
			textlcd_sleep_until(first);
			first = step(data);
		} while (first);
		return;
	}

	hrtimer_setup_on_stack(&pacer.timer, take_step, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_start(&pacer.timer, first, HRTIMER_MODE_ABS);
	wait_for_completion(&pacer.done);
	hrtimer_cancel(&pacer.timer);
	destroy_hrtimer_on_stack(&pacer.timer);
}
