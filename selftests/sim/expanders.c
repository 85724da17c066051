// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C expanders: NXP's PCF8574, and Microchip's MCP23008 and MCP23017
 */
#include <linux/bitops.h>

#include "target.h"

/* The PCF8574 has one latch. A pin is driven low, or weakly pulled up. */

static void pcf_write(struct sim_target *pcf, s64 now, u8 byte)
{
	pcf->regs[0] = byte;
}

static u8 pcf_read(struct sim_target *pcf, s64 now)
{
	return sim_sample(pcf->module, now, pcf->regs[0]) & pcf->regs[0] & ~pcf->grounded;
}

static u32 pcf_outputs(const struct sim_target *pcf, u32 *driven)
{
	*driven = (u8)~pcf->regs[0];
	return pcf->regs[0];
}

const struct sim_target_type sim_pcf8574 = {
	.reset = { 0xff },
	.write = pcf_write,
	.read = pcf_read,
	.outputs = pcf_outputs,
};

/* The multiplexer has one latch too, with a bit for each channel that is connected. */
const struct sim_target_type sim_pca9548 = { .write = pcf_write };

/* A port's registers. They are kept as with IOCON.BANK set: port B's from 0x10 on. */
enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define PORT_B		0x10
#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)

static bool has_port_b(const struct sim_target *mcp)
{
	return mcp->type == &sim_mcp23017;
}

/* The two ports' registers then alternate. */
static bool is_paired(const struct sim_target *mcp)
{
	return has_port_b(mcp) && !(mcp->regs[IOCON] & IOCON_BANK);
}

static u32 both_ports(const struct sim_target *mcp, int reg)
{
	return mcp->regs[reg] | mcp->regs[PORT_B + reg] << 8;
}

static u32 mcp_outputs(const struct sim_target *mcp, u32 *driven)
{
	*driven = ~both_ports(mcp, IODIR) & (has_port_b(mcp) ? 0xffff : 0xff);
	return (both_ports(mcp, OLAT) & *driven) | (both_ports(mcp, GPPU) & ~*driven);
}

/* Return: the register that is pointed at, or -1, and in @port its port. The pointer moves on. */
static int next_register(struct sim_target *mcp, int *port)
{
	bool paired = is_paired(mcp);
	int at = mcp->pointer, reg = paired ? at / 2 : has_port_b(mcp) ? at & ~PORT_B : at;

	*port = paired ? at % 2 * PORT_B : at - reg;
	if (mcp->regs[IOCON] & IOCON_SEQOP)
		mcp->pointer ^= paired;
	else if (paired)
		mcp->pointer = (at + 1) % (2 * REGISTERS);
	else if (reg == OLAT)
		mcp->pointer = has_port_b(mcp) ? *port ^ PORT_B : 0;
	else
		mcp->pointer++;
	return reg < REGISTERS ? reg : -1;
}

static void mcp_write(struct sim_target *mcp, s64 now, u8 byte)
{
	int port, reg;

	if (!mcp->position) {
		mcp->pointer = byte;
		return;
	}

	reg = next_register(mcp, &port);
	if (reg == IOCON)
		mcp->regs[IOCON] = byte & (has_port_b(mcp) ? 0xfe : 0x3e);
	else if (reg == GPIO)
		mcp->regs[port + OLAT] = byte;
	else if (reg >= 0 && reg != INTF && reg != INTCAP)
		mcp->regs[port + reg] = byte;
}

/* An input that nothing pulls up reads as low, so a key without its pull-up seems pressed. */
static u8 mcp_read(struct sim_target *mcp, s64 now)
{
	int port, reg = next_register(mcp, &port);
	u32 driven, high = mcp_outputs(mcp, &driven), inputs;

	if (reg != GPIO)
		return reg < 0 ? 0 : mcp->regs[reg == IOCON ? reg : port + reg];

	inputs = (sim_sample(mcp->module, now, high) & ~mcp->grounded) ^ both_ports(mcp, IPOL);
	return ((high & driven) | (inputs & ~driven)) >> (port ? 8 : 0);
}

const struct sim_target_type sim_mcp23008 = {
	.reset = { [IODIR] = 0xff },
	.write = mcp_write,
	.read = mcp_read,
	.outputs = mcp_outputs,
};

const struct sim_target_type sim_mcp23017 = {
	.reset = { [IODIR] = 0xff, [PORT_B + IODIR] = 0xff },
	.write = mcp_write,
	.read = mcp_read,
	.outputs = mcp_outputs,
};
