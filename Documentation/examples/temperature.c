// SPDX-License-Identifier: GPL-2.0
/* cc temperature.c && ./a.out */
#include <err.h>
#include <stdio.h>
#include <unistd.h>

#define SENSOR	"/sys/class/thermal/thermal_zone0/temp"

int main(void)
{
	FILE *lcd = fopen("/dev/lcd0", "r+");

	while (lcd) {
		FILE *sensor = fopen(SENSOR, "r");
		int milli;

		if (!sensor || fscanf(sensor, "%d", &milli) != 1)
			errx(1, "cannot read " SENSOR);
		fclose(sensor);

		fprintf(lcd, "\f%d°C\nCPU ", milli / 1000);
		for (int i = 0; i < 12 && i < (milli - 30000) / 5000; i++)
			fputs("█", lcd);
		if (fflush(lcd))
			break;
		sleep(2);
	}
	err(1, "/dev/lcd0");
}
