// SPDX-License-Identifier: GPL-2.0
/*
 * The number reader: lines as common programs print them, and seeded values in all their forms
 *
 * The lines follow the programs' formats, with values of our own. They are model-labelled.
 */
#include <locale.h>
#include <math.h>

#include "core/process.h"
#include "field/number.h"

/* Last, since it has macros of the same names unless they are there already */
#include <kselftest_harness.h>

#define REFUSED		NAN

static const struct range usual = { 0, 100 }, signed_range = { -50, 50 }, large = { 0, 5000 };

struct sample {
	const wchar_t *line;
	double value;
	const struct range *range;	/* NULL for the usual one */
};

static struct reading read_line(const wchar_t *line, const struct range *range)
{
	return number_read(line, wcslen(line), range ? *range : usual);
}

static void check(struct __test_metadata *_metadata, const struct sample *sample, size_t count)
{
	setlocale(LC_CTYPE, "C.UTF-8");
	for (; count; count--, sample++) {
		struct reading reading = read_line(sample->line, sample->range);
		bool right = reading.fault ? isnan(sample->value) : reading.value == sample->value;

		EXPECT_TRUE(right)
			TH_LOG("'%ls': %g, %s", sample->line, reading.value, reading.fault);
	}
}

#define SAMPLES(name, ...)						\
	TEST(name)							\
	{								\
		static const struct sample samples[] = { __VA_ARGS__ };	\
									\
		check(_metadata, samples, ARRAY_SIZE(samples));		\
	}

SAMPLES(bare,
	{ L"42", 42 }, { L" 42.5 ", 42.5 }, { L"42,5", 42.5 }, { L"+5e1", 50 },
	{ L"1e-05", 0.00001 },
	{ L".5", .5 }, { L",5", .5 }, { L"-.5", -.5 }, { L"5.", 5 }, { L"5.%", 5 }, { L"−5", -5 },
	{ L"0x1f", 31 }, { L"007", 7 }, { L"42   %", 42 },
	{ L"٢١٫٥", 21.5 }, { L"－２１．５", -21.5 },
	{ L"", REFUSED }, { L"full", REFUSED }, { L"1e999", REFUSED }, { L"-inf", REFUSED })

SAMPLES(vcgencmd,
	{ L"temp=48.3'C", 48.3 }, { L"volt=0.8625V", .8625 }, { L"arm=948M", 948 },
	{ L"frequency(48)=1500345728", 1500345728 }, { L"throttled=0x50005", 0x50005 },
	{ L"EXT5V_V volt(24)=5.11880000V", 5.1188 },
	{ L"error=1 error_msg=\"Command not registered\"", REFUSED },
	{ L"VCHI initialization failed", REFUSED })

SAMPLES(sensors,
	{ L"temp1:        +48.3°C  ", 48.3 }, { L"temp1:         -5.0 C  ", -5 },
	{ L"Core 0:       +44.0°C  (high = +80.0°C, crit = +100.0°C)", 44 },
	{ L"Package id 0:  +47.0°C  (high = +80.0°C, crit = +100.0°C)", 47 },
	{ L"fan1:        2310 RPM  (min =    0 RPM)", 2310 }, { L"  temp1_input: 48.312", 48.312 },
	{ L"in0:         880.00 mV", 880 },
	{ L"temp1:            N/A  (crit = +110.0°C)", REFUSED }, { L"in0:    N/A  ", REFUSED },
	{ L"                       (crit = +84.8°C)", REFUSED },
	{ L"cpu_thermal-virtual-0", REFUSED }, { L"rpi_volt-isa-0000", REFUSED })

SAMPLES(df_and_free,
	{ L"/dev/mmcblk0p2   29G  6.1G   22G  23% /", 23 }, { L" 45%", 45 }, { L"sda1:45%", 45 },
	{ L"/dev/sda1        1,8T  1,2T  560G   69% /mnt/disk2", 69 }, { L"sda1 45 %", 45 },
	{ L"Filesystem     1K-blocks    Used Available Use% Mounted on", REFUSED },
	{ L"3.7Gi", 3.7 }, { L"3,7Gi", 3.7 }, { L"MemAvailable:    3412340 kB", 3412340 },
	{ L"Mem:           3794         412        2871          33", REFUSED },
	{ L"0.52 0.58 0.59 1/189 2047", REFUSED }, { L"sda1 %", REFUSED })

SAMPLES(iwconfig,
	{ L"Signal level=-52 dBm", -52 }, { L"\tsignal: -52 dBm", -52 },
	{ L"Bit Rate=72.2 Mb/s", 72.2 }, { L"Link Quality=58/70", REFUSED },
	{ L"          Link Quality=58/70  Signal level=-52 dBm  ", REFUSED },
	{ L" wlan0: 0000   58.  -52.  -256        0", REFUSED }, { L"-52.", -52 })

SAMPLES(mixers_and_players,
	{ L"  Mono: Playback -1840 [79%] [-18.40dB] [on]", 79 },
	{ L"  Front Left: Playback 42597 [65%] [on]", 65 },
	{ L"  Limits: Playback -10239 - 400", REFUSED },
	{ L"Volume: front-left: 39322 /  60% / -13,31 dB,   front-right: 39322 /  60% / -13,31 dB",
	  60 },
	{ L"Volume: front-left: 39322 /  60% / -13.31 dB,   front-right: 32768 /  50% / -18.06 dB",
	  REFUSED },
	{ L"Volume: 0.40", .4 }, { L"volume:100%", 100 }, { L"volume: n/a", REFUSED },
	{ L"volume: 80%   repeat: off   random: off   single: off   consume: off", 80 },
	{ L"[playing] #3/12   1:07/4:10 (26%)", 26 }, { L"1:07", REFUSED })

SAMPLES(upsc,
	{ L"battery.charge: 97", 97 }, { L"input.voltage: 231.0", 231 }, { L"023.4", 23.4 },
	{ L"ups.status: OL", REFUSED }, { L"Error: Data stale", REFUSED },
	{ L"BCHARGE  : 100.0 Percent", 100 }, { L"outlet.1.current: 0.42", .42 },
	{ L"Battery 0: Discharging, 45%, 01:12:09 remaining", 45 })

SAMPLES(json_mqtt_and_home_assistant,
	{ L"\"21.5\"", 21.5 }, { L"\"-3.2%\"", -3.2 }, { L"'-3.2'", -3.2 },
	{ L"„-3,2 %“", -3.2 },
	{ L"  \"temperature\": -4.5,", -4.5 }, { L"{\"temperature\":-4.5}", -4.5 },
	{ L"{\"value\":21.5,\"unit\":\"°C\"}", 21.5 }, { L"{\"BME280\":{\"Temp\":21.5}}", 21.5 },
	{ L"{\"temperature\":21.5,\"humidity\":45}", REFUSED }, { L"[21,45]", REFUSED },
	{ L"[21.5]", 21.5 }, { L"b'21.5'", 21.5 }, { L"np.float64(21.5)", 21.5 },
	{ L"home/room2/temp 21.5", 21.5 }, { L"sensors/28-0316a2/temp -4.5", -4.5 },
	{ L"shellies/plug-7C87/relay/0/power 61.25", 61.25 }, { L"21,5 °C", 21.5 },
	{ L"PM2.5: 12 µg/m³", 12 }, { L"CO2 612ppm", 612 }, { L"温度21.5℃", 21.5 },
	{ L"Температура: −4,5 °C", -4.5 }, { L"Nem %45", 45 }, { L"-%3,2", -3.2 },
	{ L"null", REFUSED }, { L"unavailable", REFUSED }, { L"unknown", REFUSED },
	{ L"{\"state\":\"unavailable\",\"battery\":80}", REFUSED },
	{ L"2026-03-01T12:00:05+00:00", REFUSED }, { L"a=1:b=2", REFUSED })

SAMPLES(progress,
	{ L"      1,238,099  25%  146.38MB/s    0:00:08  ", 25 },
	{ L"     52.428.800 100%   48,83MB/s    0:00:01 (xfr#1, to-chk=0/2)", 100 },
	{ L"######                                     12.5%", 12.5 }, { L"#####100.0%", 100 },
	{ L"disk-2.img           37%[======>             ]  18.50M  4.11MB/s    eta 8s", 37 },
	{ L"my%20file%201.iso     5%[>                   ]   2,50M  --.-KB/s", 5 },
	{ L"   150K .......... .......... .......... 19% 1.21M 1s", 19 },
	{ L"12.0MiB 0:00:03 [4.01MiB/s] [=====>              ] 24% ETA 0:00:09", 24 },
	{ L"Receiving objects:  45% (450/1000), 1.20 MiB | 2.00 MiB/s", 45 },
	{ L"Copying...50 % done", 50 }, { L"load-25%", 25 }, { L"CPU45%", 45 }, { L"- 45%", 45 },
	{ L"45% (0 errors)", 45 }, { L"-----45%", 45 })

SAMPLES(names_and_messages,
	{ L"IMG_2024.jpg", REFUSED }, { L"5.jpg", REFUSED }, { L"07 Song.mp3", REFUSED },
	{ L"photos/2024/", REFUSED }, { L"2024/", REFUSED }, { L"backup.001", REFUSED },
	{ L"a1%20b", REFUSED }, { L"sale 50%.pdf", REFUSED }, { L"DHT-22", REFUSED },
	{ L"Sensor 2: n/a", REFUSED }, { L"Sensor 2 offline", REFUSED }, { L"Error 404", REFUSED },
	{ L"OSError: [Errno 121] Remote I/O error", REFUSED },
	{ L"cat: /sys/bus/w1/devices/28-0316/temperature: No such file or directory", REFUSED },
	{ L"No sensor on GPIO 4", REFUSED }, { L"404 Not Found", REFUSED },
	{ L"DHT sensor not found, check wiring on pin 4", REFUSED }, { L"exit status 1", REFUSED },
	{ L"Checksum did not validate. Try again in 2 s", REFUSED }, { L"Killed: 9", REFUSED },
	{ L"Connection refused on port 80", REFUSED }, { L"no data for 60 s", REFUSED },
	{ L"ValueError: No I2C device at address: 0x48", REFUSED }, { L"502 Bad Gateway", REFUSED },
	{ L"RuntimeError: GPIO 4 busy", REFUSED }, { L"IOException on bus 1", REFUSED },
	{ L"No sensors found on bus 1", REFUSED }, { L"Can’t open GPIO 4", REFUSED },
	{ L"read_error=-110", REFUSED }, { L"exited with code 1", REFUSED },
	{ L"Terrasse: 21", 21 }, { L"MIRROR 21", 21 }, { L"default: 21", 21 }, { L"Inflow 21", 21 },
	{ L"NO2: 12 ppb", 12 }, { L"NO 12 ppb", 12 }, { L"Battery 0: Not charging, 80%", 80 },
	{ L"3 files were not copied", REFUSED }, { L"Retrying in 5 seconds", REFUSED })

SAMPLES(signs,
	{ L"ACME,-3.2%", -3.2 }, { L"ACME;-3,2%", -3.2 }, { L"ACME|–3.2%", -3.2 },
	{ L"ACME−3.2%", -3.2 }, { L"ACME,5%", 5 }, { L"sensor1,21.5", 21.5 }, { L"-$5.20", -5.2 },
	{ L"$-5.20", -5.2 }, { L"Left - 25", 25 }, { L"- 5", REFUSED }, { L"5-", REFUSED },
	{ L"ACME-3.2%", REFUSED, &signed_range }, { L"ACME - 3.2", REFUSED, &signed_range },
	{ L"▼3.2%", REFUSED, &signed_range }, { L"-R$ 5,20", REFUSED }, { L"?5", REFUSED },
	{ L"21.5?C", 21.5 })

SAMPLES(separators,
	{ L"1,250", 1.25 }, { L"1,250", REFUSED, &large }, { L"0,250", .25, &large },
	{ L"1.250", 1.25, &large }, { L"1,250.5", 1250.5 }, { L"1.250,5", 1250.5 },
	{ L"1,238,099", 1238099 }, { L"1.238.099", 1238099 }, { L"1\u202f250,5\u00a0W", 1250.5 },
	{ L"1'250.5", 1250.5 }, { L"1 250", REFUSED }, { L"1,234,5", REFUSED },
	{ L"192.168.100.200", REFUSED }, { L"1.2.3", REFUSED }, { L"21.5,45", REFUSED },
	{ L"sda1,45%", REFUSED }, { L"ACME ,4.5%", 4.5 }, { L"ACME ,5%", REFUSED },
	{ L"ACME,123,5%", REFUSED }, { L"ACME,123.45,-3.2%", -3.2 })

SAMPLES(compounds,
	{ L"4 2", REFUSED }, { L"cpu 5% mem 9%", REFUSED }, { L"at 1/2%", REFUSED },
	{ L"at 10-20%", REFUSED }, { L"10%20%", REFUSED }, { L"10²", REFUSED },
	{ L"1½", REFUSED },
	{ L"1h30", REFUSED }, { L"3V3", REFUSED }, { L"5'11", REFUSED }, { L"20x4", REFUSED },
	{ L"21.5 ±0.5", REFUSED }, { L"2?5%", REFUSED }, { L"#3 of 12", REFUSED })

#define PICK(list)	((list)[rand() % ARRAY_SIZE(list)])

/* What may stand around a value. With only those before the first NULL, it has to be read. */
static const wchar_t * const labels[] = {
	L"", L"  ", L"temp=", L"temp1: ", L"Core 0:   ", L"sda1:", L"ACME,", L"ACME;", L"Vol ",
	L"clock(48)=", L"home/2/temp ", L"\"t\": ", L"Влажность ",
	L"温度", L"PM2.5: ", L"a|", NULL,
	L"T", L"sda1,", L"Core 0:", L"7 ", L"12:00:05 ", L"#", L"x/", L"load 1,", L"No. 3 = ",
};

static const wchar_t * const units[] = {
	L"", L"%", L" %", L"\u00a0%", L"'C", L"°C", L" °F", L"℃", L"V", L" dBm",
	L" km/h", L" m²", L"%RH", L" µg/m3", L" €", L" RPM  (min = 0 RPM)", NULL,
	L"/70", L" of 70", L"m3", L" 12:00",
};

static bool is_clear(const wchar_t * const *list, const wchar_t *choice)
{
	while (*list && *list != choice)
		list++;
	return *list;
}

/* Write @digits, of which the last @decimals are after the point, as some locale would. */
static void spell(wchar_t *to, unsigned long digits, int decimals, wchar_t point, wchar_t group)
{
	char text[32];
	int left = sprintf(text, "%0*lu", decimals + 1, digits) - decimals;

	for (const char *digit = text; *digit; digit++) {
		*to++ = *digit;
		if (--left == 0 && decimals)
			*to++ = point;
		else if (left > 0 && left % 3 == 0 && group)
			*to++ = group;
	}
	*to = 0;
}

TEST(a_value_reads_back_as_itself_or_is_refused)
{
	static const wchar_t locales[][2] = {
		{ '.' }, { ',' }, { '.', ',' }, { ',', '.' }, { ',', 0x202f }, { '.', L'’' },
	};
	static const wchar_t * const quotes[] = { L"", L"", L"\"", L"'" };
	static const wchar_t * const minuses[] = { L"-", L"−", L"–" };
	static const wchar_t * const pluses[] = { L"", L"", L"+" };

	setlocale(LC_CTYPE, "C.UTF-8");
	for (int seed = 1; seed <= 50000; seed++) {
		const wchar_t *label, *unit, *quote, *locale;
		wchar_t numeral[48], line[128];
		struct reading reading;
		unsigned long digits;
		struct range range;
		bool negative, clear;
		int decimals;
		double value;
		char exact[32];

		srand(seed);
		label = PICK(labels);
		unit = PICK(units);
		quote = PICK(quotes);
		locale = PICK(locales);
		digits = rand() >> rand() % 31;
		decimals = rand() % 5;
		negative = rand() % 2;
		if (!label || !unit)
			continue;
		sprintf(exact, "%s%lue-%d", negative ? "-" : "", digits, decimals);
		value = atof(exact);
		range = (struct range) { MIN(value, 0), MAX(value, 100) };

		/* The manual says that a lone point is decimal, so 1.250 is never 1250. */
		if (locale[1] == '.' && !decimals && digits >= 1000 && digits < 1000000)
			continue;
		spell(numeral, digits, decimals, locale[0], locale[1]);
		swprintf(line, ARRAY_SIZE(line), L"%ls%ls%ls%ls%ls%ls", label, quote,
			 negative ? PICK(minuses) : PICK(pluses), numeral, unit, quote);
		/* Nobody could tell "load 1,5" from one and a half. */
		if (!wcscmp(label, L"load 1,") && line[wcslen(label)] == *numeral)
			continue;

		clear = is_clear(labels, label) && is_clear(units, unit);
		clear &= !(locale[1] == ',' && !decimals && digits >= 1000 && digits < 1000000);
		clear &= wcscmp(label, L"ACME,") || !wcschr(numeral, ',');
		clear &= !(locale[1] == '.' && fabs(value) >= 1e9);
		reading = read_line(line, &range);
		ASSERT_TRUE(reading.fault ? !clear : reading.value == value)
			TH_LOG("seed %d: '%ls': %g, %s", seed, line, reading.value, reading.fault);
	}
}

TEST_HARNESS_MAIN
