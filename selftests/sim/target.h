/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_TARGET_H
#define LCDSIM_TARGET_H

#include "model.h"

/**
 * struct sim_target - A chip on the I2C bus
 * @type: what it is; NULL for none
 * @module: the module that it serves
 * @address: where it answers
 * @position: the bytes that it has had since its address
 * @pointer: its register pointer, or its control byte
 * @regs: its registers
 * @grounded: its pins that a key holds low
 */
struct sim_target {
	const struct sim_target_type *type;
	struct sim_module *module;
	u8 address;
	u32 position;
	u8 pointer;
	u8 regs[32];
	u32 grounded;
};

/**
 * struct sim_target_type - A kind of chip
 * @reset: its registers at power-on
 * @write: take a byte
 * @read: give a byte; NULL if it does not acknowledge a read
 * @outputs: of an expander: return the pins that are high, and in @driven those that it drives
 * @colour: of an LED driver: return 0xRRGGBB
 */
struct sim_target_type {
	u8 reset[32];
	void (*write)(struct sim_target *target, s64 now, u8 byte);
	u8 (*read)(struct sim_target *target, s64 now);
	u32 (*outputs)(const struct sim_target *target, u32 *driven);
	u32 (*colour)(const struct sim_target *target);
};

/* expanders.c */
extern const struct sim_target_type sim_pcf8574, sim_mcp23008, sim_mcp23017, sim_pca9548;
/* serial.c */
extern const struct sim_target_type sim_serial_port;
/* leds.c */
extern const struct sim_target_type sim_pca9633, sim_ktd2026, sim_dfrobot_v2;
extern const struct sim_target_type sim_sn3193_white, sim_sn3193_rgb;

#endif /* LCDSIM_TARGET_H */
