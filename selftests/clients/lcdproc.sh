#!/bin/dash
# SPDX-License-Identifier: GPL-2.0
# LCDd with its driver for a bare backpack, as a daemon that drops its privileges, and a client

cat >/tmp/LCDd.conf <<EOF
[server]
Driver=hd44780
DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/
Bind=127.0.0.1
User=outsider
Heartbeat=off
ServerScreen=off
ReportLevel=1
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-$BUS
Port=0x27
Size=20x4
Backlight=external
BacklightInvert=yes
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
EOF

ip link set lo up
LCDd -c /tmp/LCDd.conf >/dev/null
sleep 2
{
	cat <<EOF
hello
screen_add s
screen_set s -priority foreground -heartbeat off
widget_add s a string
widget_set s a 1 1 {LCDproc says}
widget_add s b hbar
widget_set s b 2 3 48
EOF
	sleep 3
	killall -9 LCDd
} | nc 127.0.0.1 13666 | grep -c success
