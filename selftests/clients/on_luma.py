# SPDX-License-Identifier: GPL-2.0
"""A program for a bare backpack, on luma.lcd. It draws a line, for which luma makes glyphs."""
import os

from luma.core.interface.serial import pcf8574
from luma.core.render import canvas
from luma.lcd.device import hd44780

device = hd44780(pcf8574(port=int(os.environ["BUS"]), address=0x27), width=20, height=4)
device.persist = True
with canvas(device) as draw:
    draw.line((0, 9, 17, 14), fill="white")
    draw.text((0, 0), "luma says", font=device.font, fill="white")
