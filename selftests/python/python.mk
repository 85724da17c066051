# SPDX-License-Identifier: GPL-2.0
# What compare_test.py compares the Python package with: lcdctl and the driver's code, on the host

host-tests: python-tests

python-tests: $(addprefix $(out)/python/,mock_display.so driver_cells.so)
	$(MAKE) -C ../tools O=$(out)/python CFLAGS=-O1 LIBGPIOD=0 $(out)/python/lcdctl

$(out)/python/driver_cells.so: $(patsubst %,../driver/charset/%.c,unicode accents plain)
$(out)/python/mock_display.so: host/mock_device.c
$(out)/python/%.so: python/%.c $(headers)
	mkdir -p $(@D)
	gcc $(warnings) -O2 -I../driver/uapi $(as_tool) -shared -fPIC -o $@ $(filter %.c,$^)

python-tables: $(out)/python/driver_cells.so
	/usr/bin/python3 -B python/driver_tables.py >$(out)/python/cell_tables.py
	cp $(out)/python/cell_tables.py ../tools/python/textlcd/

.PHONY: python-tests python-tables
