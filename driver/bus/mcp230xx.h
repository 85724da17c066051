/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The registers of an MCP23008, which are also those of an MCP23017's port A while BANK is set
 */
#ifndef TEXTLCD_MCP230XX_H
#define TEXTLCD_MCP230XX_H

#include <linux/bits.h>

#define MCP_IODIR	0x00	/* a bit for each pin that is an input */
#define MCP_IPOL	0x01	/* that reads inverted */
#define MCP_IOCON	0x05
#define   MCP_BANK	BIT(7)
#define   MCP_SEQOP	BIT(5)	/* the register pointer does not advance */
#define MCP_GPPU	0x06	/* that is pulled up */
#define MCP_GPIO	0x09	/* reads the pins, and sets the outputs */
#define MCP_OLAT	0x0a

#define MCP_PORT_B(reg)		(0x10 + (reg))
/* Where port A's are while BANK is clear, as at power-on */
#define MCP_PAIRED(reg)		(2 * (reg))

#endif /* TEXTLCD_MCP230XX_H */
