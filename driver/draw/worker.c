// SPDX-License-Identifier: GPL-2.0
/*
 * The worker, which decides when to draw, repair and retry, and alone touches the bus
 */
#include <linux/device.h>
#include <linux/ktime.h>

#include "bus/pacer.h"
#include "compat/compat.h"
#include "draw/worker.h"

static struct workqueue_struct *workqueue;

/* Needs the scene's lock. During a rest, the worker comes back by itself. */
void textlcd_worker_ask(struct textlcd_worker *worker)
{
	worker->jobs[TEXTLCD_JOB_DRAW].asked++;
	if (!worker->resting)
		queue_work(workqueue, &worker->work);
}

/* Needs the scene's lock. */
static void hurry(struct textlcd_worker *worker)
{
	worker->hurried = true;
	queue_work(workqueue, &worker->work);
}

static bool is_served(const struct textlcd_tickets *tickets, unsigned long ticket)
{
	return (long)(READ_ONCE(tickets->served) - ticket) >= 0;
}

static bool is_asked(const struct textlcd_tickets *tickets)
{
	return tickets->asked != tickets->served;
}

/* Needs the scene's lock. Every edit has asked for its own drawing. */
static unsigned long take_ticket(struct textlcd_worker *worker, enum textlcd_job job)
{
	struct textlcd_tickets *tickets = &worker->jobs[job];

	if (textlcd_scene_pass_time(worker->scene))
		worker->jobs[TEXTLCD_JOB_DRAW].asked++;
	if (job != TEXTLCD_JOB_DRAW || tickets->result)
		tickets->asked++;
	/* A frame that is being drawn needs no second run. */
	if (job != TEXTLCD_JOB_DRAW || tickets->asked != worker->drawing)
		hurry(worker);
	return tickets->asked;
}

/*
 * Have a job done now, rest or no rest, and wait for it. The wait is short, and its caller may
 * have edited the screen, so only a fatal signal ends it: a restart would edit twice.
 */
int textlcd_worker_run(struct textlcd_worker *worker, enum textlcd_job job)
{
	struct textlcd_tickets *tickets = &worker->jobs[job];
	struct textlcd_scene *scene = worker->scene;
	unsigned long ticket;
	ktime_t settled;
	int ret;

	ret = textlcd_scene_lock(scene);
	if (ret)
		return ret;
	ticket = take_ticket(worker, job);
	textlcd_scene_unlock(scene);

	if (wait_event_killable(worker->served,
				is_served(tickets, ticket) || READ_ONCE(scene->gone)))
		return -EINTR;

	ret = textlcd_scene_lock(scene);
	if (ret)
		return ret;
	ret = tickets->result;
	settled = tickets->settled;
	textlcd_scene_unlock(scene);
	textlcd_wake_up_at(settled);
	return ret;
}

static void serve(struct textlcd_worker *worker, enum textlcd_job job, unsigned long ticket,
		  int result)
{
	mutex_lock(&worker->scene->lock);
	if (worker->scene->taken)
		worker->scene->taken->font_slots = textlcd_panel_font_slots(&worker->panel);
	worker->jobs[job].result = result;
	worker->jobs[job].settled = worker->panel.settled;
	WRITE_ONCE(worker->jobs[job].served, ticket);
	mutex_unlock(&worker->scene->lock);
	wake_up_all(&worker->served);
}

/* End a piece of work on the bus, and tell the log what is new. Return: how it went. */
static int finish(struct textlcd_worker *worker)
{
	int ret = textlcd_panel_rest(&worker->panel);

	if (worker->panel.flag_failed && !worker->flag_reported)
		dev_warn(worker->dev,
			 "the busy flag does not answer, so using timed waits: check the R/W and data lines\n");
	worker->flag_reported = worker->panel.flag_failed;

	if (ret) {
		if (!worker->rest.failed)
			dev_err_ratelimited(worker->dev, "the bus failed (%pe), retrying\n",
					    ERR_PTR(ret));
		textlcd_rest_after_failure(&worker->rest);
		mutex_lock(&worker->scene->lock);
		worker->scene->bus_errors++;
		mutex_unlock(&worker->scene->lock);
	}
	return ret;
}

/* Needs the scene's lock. */
static void copy_scene(struct textlcd_worker *worker)
{
	struct textlcd_scene *scene = worker->scene;

	worker->rom = scene->rom;
	if (textlcd_scene_take(scene, &worker->screen, &worker->lighting))
		textlcd_panel_switch(&worker->panel);
	if (scene->restart)
		worker->panel.started = false;
	scene->restart = false;
}

static int draw(struct textlcd_worker *worker, ktime_t began)
{
	bool starting = !worker->panel.started;
	int ret;

	textlcd_panel_draw(&worker->panel, &worker->screen, worker->rom, worker->lighting.contrast);
	if (starting) {
		textlcd_repair_started(&worker->repair, began);
		textlcd_light_forget(&worker->light);
	}
	textlcd_light_set(&worker->light, &worker->lighting);

	ret = finish(worker);
	/* A start-up is mostly waiting. */
	if (!ret)
		textlcd_rest_after_frame(&worker->rest, began, starting ? 0 : ktime_get() - began);
	return ret;
}

static int read_ram(struct textlcd_worker *worker)
{
	int ret = 0;

	for (int i = 0; i < worker->panel.bus->enables; i++) {
		struct textlcd_ram ram = { .controller = i };

		ret = textlcd_panel_read(&worker->panel, &ram) ?: ret;
		mutex_lock(&worker->scene->lock);
		worker->scene->ram[i] = ram;
		mutex_unlock(&worker->scene->lock);
	}
	return finish(worker) ?: ret;
}

static void end_repair(struct textlcd_worker *worker)
{
	struct textlcd_scene *scene = worker->scene;
	int ret;

	worker->panel.bus->ops->rest(worker->panel.bus);
	if (!worker->panel.bus->error)
		textlcd_light_refresh(&worker->light);
	ret = finish(worker);

	mutex_lock(&scene->lock);
	scene->repairs += !ret;
	scene->mismatches += worker->repair.mismatches;
	/* The glass can no longer be vouched for, so the next fsync() has to try it. */
	if (ret)
		worker->jobs[TEXTLCD_JOB_DRAW].result = ret;
	mutex_unlock(&scene->lock);
	serve(worker, TEXTLCD_JOB_REPAIR, worker->repair_ticket, ret);
}

/* Return: when to come back; 0 for at once. */
static ktime_t run_repair(struct textlcd_worker *worker, const struct textlcd_tickets *tickets,
			  u32 interval_ms, s64 frame_ns)
{
	struct textlcd_repair *repair = &worker->repair;

	if (!worker->panel.started) {
		serve(worker, TEXTLCD_JOB_REPAIR, tickets->asked, worker->panel.bus->error);
		return KTIME_MAX;
	}

	if (!repair->active) {
		ktime_t due = textlcd_repair_due(repair, interval_ms);

		if (!is_asked(tickets) && ktime_get() < due)
			return due;
		worker->repair_ticket = tickets->asked;
		textlcd_repair_begin(repair, interval_ms);
	}
	textlcd_repair_continue(repair, &worker->panel, frame_ns);
	if (!repair->active)
		end_repair(worker);
	return 0;
}

static void come_back(struct textlcd_worker *worker, ktime_t when)
{
	if (!when)
		queue_work(workqueue, &worker->work);
	else if (when == KTIME_MAX)
		hrtimer_try_to_cancel(&worker->timer);
	else if (when != hrtimer_get_expires(&worker->timer) || !hrtimer_is_queued(&worker->timer))
		hrtimer_start(&worker->timer, when, HRTIMER_MODE_ABS);
}

/* Tell users whether their edits have to wake the worker. Return: when it is to draw next. */
static ktime_t take_rest(struct textlcd_worker *worker)
{
	ktime_t until = worker->rest.until;
	bool resting = until > ktime_get();

	mutex_lock(&worker->scene->lock);
	worker->resting = resting;
	if (!resting)
		until = is_asked(&worker->jobs[TEXTLCD_JOB_DRAW]) || !worker->panel.started ?
			0 : KTIME_MAX;
	mutex_unlock(&worker->scene->lock);
	return until;
}

static void textlcd_work(struct work_struct *work)
{
	struct textlcd_worker *worker = container_of(work, struct textlcd_worker, work);
	struct textlcd_tickets jobs[TEXTLCD_JOBS];
	ktime_t began, next_change, next_repair;
	bool wanted, redraw;
	s64 frame_ns = 0;
	u32 interval_ms;

	if (textlcd_scene_lock(worker->scene))
		return;
	if (textlcd_scene_pass_time(worker->scene))
		worker->jobs[TEXTLCD_JOB_DRAW].asked++;
	next_change = textlcd_scene_next_change(worker->scene);
	memcpy(jobs, worker->jobs, sizeof(jobs));
	interval_ms = worker->scene->repair_interval_ms;

	began = ktime_get();
	wanted = is_asked(&jobs[TEXTLCD_JOB_DRAW]) || !worker->panel.started;
	redraw = wanted && (worker->hurried || began >= worker->rest.until);
	worker->hurried = false;
	if (redraw) {
		worker->drawing = jobs[TEXTLCD_JOB_DRAW].asked;
		copy_scene(worker);
	}
	textlcd_scene_unlock(worker->scene);

	if (redraw) {
		serve(worker, TEXTLCD_JOB_DRAW, worker->drawing, draw(worker, began));
		frame_ns = ktime_get() - began;
	}
	/* In mid-repair, reads are not trusted and the address counter is elsewhere. */
	if (is_asked(&jobs[TEXTLCD_JOB_READ]) && !worker->repair.active)
		serve(worker, TEXTLCD_JOB_READ, jobs[TEXTLCD_JOB_READ].asked,
		      worker->panel.bus->error ?: read_ram(worker));

	next_repair = run_repair(worker, &jobs[TEXTLCD_JOB_REPAIR], interval_ms, frame_ns);
	if (!next_repair && worker->resting && wanted && worker->panel.started)
		textlcd_rest_after_repair(&worker->rest, ktime_get() - began - frame_ns);
	come_back(worker, min3(next_change, next_repair, take_rest(worker)));
}

static enum hrtimer_restart textlcd_timer(struct hrtimer *timer)
{
	struct textlcd_worker *worker = container_of(timer, struct textlcd_worker, timer);

	queue_work(workqueue, &worker->work);
	return HRTIMER_NORESTART;
}

void textlcd_worker_init(struct textlcd_worker *worker, struct device *dev,
			 struct textlcd_scene *scene, struct textlcd_bus *bus,
			 const struct textlcd_model *model)
{
	worker->dev = dev;
	worker->scene = scene;
	init_waitqueue_head(&worker->served);
	INIT_WORK(&worker->work, textlcd_work);
	hrtimer_setup(&worker->timer, textlcd_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	textlcd_panel_init(&worker->panel, bus, model);
}

/* The workqueue is frozen by now, so the bus is the caller's. */
void textlcd_worker_suspend(struct textlcd_worker *worker)
{
	textlcd_light_suspend(&worker->light);
	worker->panel.bus->ops->rest(worker->panel.bus);
}

/* The module may have lost its power meanwhile. */
void textlcd_worker_resume(struct textlcd_worker *worker)
{
	if (textlcd_scene_lock(worker->scene))
		return;
	worker->scene->restart = true;
	worker->jobs[TEXTLCD_JOB_DRAW].asked++;
	hurry(worker);
	textlcd_scene_unlock(worker->scene);
}

/*
 * Shut users out, and leave the glass as it is to stay: with @message, unless that is NULL.
 * The last drawing is done here, since the workqueue is frozen when hibernation powers off.
 */
void textlcd_worker_stop(struct textlcd_worker *worker, const char *message)
{
	struct textlcd_scene *scene = worker->scene;
	struct textlcd_bus *bus = worker->panel.bus;

	if (textlcd_scene_lock(scene))
		return;
	WRITE_ONCE(scene->gone, true);
	textlcd_scene_unlock(scene);
	wake_up_all(&worker->served);

	/* A run that began earlier may set the timer, which may queue one that does nothing. */
	cancel_work_sync(&worker->work);
	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

	mutex_lock(&scene->lock);
	textlcd_scene_end(scene, message);
	copy_scene(worker);
	mutex_unlock(&scene->lock);

	draw(worker, ktime_get());
	textlcd_sleep_until(worker->panel.settled);
	if (bus->ops->leave)
		bus->ops->leave(bus);
}

int textlcd_workers_init(void)
{
	/* A frame is many short sleeps, and each should end promptly on a busy system. */
	workqueue = alloc_workqueue("textlcd", WQ_UNBOUND | WQ_HIGHPRI | WQ_FREEZABLE, 0);
	return workqueue ? 0 : -ENOMEM;
}

void textlcd_workers_exit(void)
{
	destroy_workqueue(workqueue);
}
