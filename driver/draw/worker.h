/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_WORKER_H
#define TEXTLCD_WORKER_H

#include <linux/hrtimer.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "draw/panel.h"
#include "draw/repair.h"
#include "draw/rest.h"
#include "draw/scene.h"
#include "light/light.h"

enum textlcd_job {
	TEXTLCD_JOB_DRAW,
	TEXTLCD_JOB_REPAIR,
	TEXTLCD_JOB_READ,
	TEXTLCD_JOBS,
};

/**
 * struct textlcd_tickets - Requests for one job; one run serves all that came before it
 * @asked: the last ticket given out
 * @served: the last ticket served
 * @result: how that went
 * @settled: when its last instruction will have taken effect
 */
struct textlcd_tickets {
	unsigned long asked;
	unsigned long served;
	int result;
	ktime_t settled;
};

/**
 * struct textlcd_worker - What makes a panel show a scene
 * @dev: for the log
 * @scene: what to show
 * @jobs: what it is asked to do, by &enum textlcd_job; under the scene's lock
 * @drawing: the ticket of the last frame that it began; likewise
 * @resting: it will come back by itself, so an edit need not wake it; likewise
 * @hurried: somebody waits for it, so it must not rest; likewise
 * @served: woken when a job is done, or the display goes
 * @work: never runs twice at once, so nothing below needs a lock
 * @timer: queues @work for whatever is due next
 * @panel: the module
 * @light: its backlight
 * @rest: see &struct textlcd_rest
 * @repair: see &struct textlcd_repair
 * @repair_ticket: the request that the repair serves
 * @screen: a copy of the one that is being drawn, so that users need not wait for the bus
 * @rom: likewise
 * @lighting: likewise
 * @flag_reported: the log has been told of a faulty busy flag
 */
struct textlcd_worker {
	struct device *dev;
	struct textlcd_scene *scene;
	struct textlcd_tickets jobs[TEXTLCD_JOBS];
	unsigned long drawing;
	bool resting;
	bool hurried;
	wait_queue_head_t served;
	struct work_struct work;
	struct hrtimer timer;

	struct textlcd_panel panel;
	struct textlcd_light light;
	struct textlcd_rest rest;
	struct textlcd_repair repair;
	unsigned long repair_ticket;
	struct textlcd_screen screen;
	enum textlcd_rom rom;
	struct textlcd_lighting lighting;
	bool flag_reported;
};

int textlcd_workers_init(void);
void textlcd_workers_exit(void);

void textlcd_worker_init(struct textlcd_worker *worker, struct device *dev,
			 struct textlcd_scene *scene, struct textlcd_bus *bus,
			 const struct textlcd_model *model);
void textlcd_worker_stop(struct textlcd_worker *worker, const char *message);
void textlcd_worker_suspend(struct textlcd_worker *worker);
void textlcd_worker_resume(struct textlcd_worker *worker);
void textlcd_worker_ask(struct textlcd_worker *worker);
int textlcd_worker_run(struct textlcd_worker *worker, enum textlcd_job job);

#endif /* TEXTLCD_WORKER_H */
