# SPDX-License-Identifier: GPL-2.0
# The top Makefile's targets for the emulated Pi. Each first installs what it needs.

KERNEL ?= 6.12
FUZZ_SECONDS ?= 600

build := $(MAKE) -s -j$(shell nproc) -f build.mk

# $(call prepare,KERNEL,TARGETS OF build.mk)
prepare = pi/kernel.sh $(1) && $(build) KERNEL=$(1) $(2)

# The programs that run on the other boards and on PREEMPT_RT
board_tests := basics examples $(shell awk '$$2 == "all" { print $$1 "_test.guest" }' guest/programs.list)

# The kernels are fetched side by side, since little of that work is parallel.
define prepare_others
printf '%s\n' $(1) 6.1 newest rt zero pi4 | xargs -n 1 -P $(shell nproc) pi/kernel.sh
for kernel in 6.12 6.1 newest $(1); do $(build) KERNEL=$$kernel guest-tests || exit; done
for kernel in rt zero; do $(build) KERNEL=$$kernel $(board_tests) || exit; done
endef

test bench: purposes := tests
test-debug test-kernels test-install test-slow test-slow-and-bench: purposes := tests kernels
fuzz: purposes := fuzz
lint: purposes := lint

setup:
	@pi/setup.sh $(purposes)

demo shell: setup
	@$(call prepare,$(KERNEL),demo)
	@pi/demo.sh $(KERNEL) $@

test: setup
	@$(call prepare,$(KERNEL),guest-tests host-tests)
	@./run.sh $(KERNEL) host

test-debug: setup
	@$(call prepare,debug,guest-tests)
	@./run.sh debug

test-kernels: setup
	@$(call prepare_others)
	@./run.sh builds soak 6.1 newest rt zero pi4

test-install: setup
	@$(call prepare,6.12,basics)
	@./run.sh install firmware udev

test-hosts: setup
	@./run.sh hosts

# The four above at once. The long jobs go first, so that no processor is idle at the end.
slow_suites := hosts install debug builds soak firmware udev rt zero pi4 newest 6.1

test-slow: setup
	@$(call prepare_others,debug)
	@./run.sh $(slow_suites)

# For CI: the benchmark uses one processor, so it runs beside those.
test-slow-and-bench: setup
	@$(call prepare_others,debug)
	@$(build) KERNEL=6.12 bench
	@./run.sh bench $(slow_suites)
	@cat ../build/logs/bench.log

bench: setup
	@$(call prepare,$(KERNEL),bench)
	@./run.sh benchmark $(KERNEL)

fuzz: setup
	@$(build) fuzz FUZZ_SECONDS=$(FUZZ_SECONDS)

lint: setup
	@./run.sh lint

.PHONY: setup demo shell test test-debug test-kernels test-install test-hosts test-slow \
	test-slow-and-bench bench fuzz lint
