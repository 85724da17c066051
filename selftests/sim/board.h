/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A module with the I2C chips that come on it. Like the module, it runs in the
 * kernel and on the host.
 */
#ifndef LCDSIM_BOARD_H
#define LCDSIM_BOARD_H

#include "target.h"

/**
 * struct sim_board - What is plugged in
 * @module: the module
 * @port: the expander in front of it, or its controller's own I2C port
 * @leds: the driver of its colour backlight
 * @mux: the multiplexer that those two are behind
 * @addressed: which of those the present message is for
 * @unplugged: it has neither power nor a bus
 * @led_read_fails: see %LCDSIM_FAILED_LED_READ
 * @duty: how much of the time the host's PWM outputs are high, in percent
 */
struct sim_board {
	struct sim_module module;
	struct sim_target port;
	struct sim_target leds;
	struct sim_target mux;
	struct sim_target *addressed;
	bool unplugged;
	bool led_read_fails;
	u32 duty[LCDSIM_PWM_CHANNELS];
};

/* @board starts as zeros. @high and @driven are the header's lines. */
void sim_board_plug_in(struct sim_board *board, const struct lcdsim_setup *setup, s64 now,
		       u32 high, u32 driven);
void sim_board_disturb(struct sim_board *board, s64 now, const struct lcdsim_fault *fault);
void sim_board_look(const struct sim_board *board, s64 now, struct lcdsim_state *state);

/* @now is the end of a byte. Return: whether it was acknowledged. */
bool sim_i2c_has(struct sim_board *board, u16 address);
bool sim_i2c_start(struct sim_board *board, s64 now, u16 address, bool read);
bool sim_i2c_write(struct sim_board *board, s64 now, u8 byte);
bool sim_i2c_read(struct sim_board *board, s64 now, u8 *byte);

#endif /* LCDSIM_BOARD_H */
