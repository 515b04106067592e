# SPDX-License-Identifier: GPL-2.0
#
# The benchmark. See Documentation/performance.rst.

BENCH := $(GUEST_ROOT)/usr/bin/lcdbench
BENCH_SOURCES := $(wildcard selftests/bench/*.c) \
	$(addprefix selftests/lib/,buses.c describe.c glass.c lcd.c newhaven.c system.c)

.PHONY: bench
bench: $(BENCH) ## Measure this driver against mainline's, in instruction-counted time [ONLY=ratios]
	@$(MAKE) guest TESTS= SMP=1 CMD='$(notdir $(BENCH)) $(ONLY)'

$(BENCH): $(BENCH_SOURCES) $(wildcard selftests/bench/*.h selftests/lib/*.h selftests/models/*.h) | guest-cc
	@mkdir -p $(@D)
	$(GUEST_CC) -D_GNU_SOURCE -O2 -Wall -Werror -Wno-format-zero-length -Idriver/include/uapi \
		-o $@ $(BENCH_SOURCES) -l:libfdt.a -pthread
