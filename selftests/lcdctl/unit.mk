# SPDX-License-Identifier: GPL-2.0
#
# lcdctl's own code on the host, under ASan and UBSan: a test for each file in unit/, and a
# libFuzzer target for each file in unit/fuzz/.

TOOL_UNIT	:= $(O)/lcdctl-unit
TOOL_UNIT_TESTS	:= $(patsubst selftests/lcdctl/unit/%.c,$(TOOL_UNIT)/%,$(wildcard selftests/lcdctl/unit/*.c))
TOOL_UNIT_LIB	:= $(patsubst %.c,$(TOOL_UNIT)/obj/%.o,$(filter-out %/main.c,$(LCDCTL_SOURCES)) \
			$(wildcard selftests/lcdctl/unit/lib/*.c) \
			$(patsubst %,selftests/models/%.c,chip expander faults panel pins))
TOOL_UNIT_FLAGS	= $(LCDCTL_FLAGS) -g -Og -Werror -fsanitize=address,undefined \
		  -fno-sanitize-recover=all -DTOP='"$(CURDIR)"' -DBUILD='"$(O)"'
# unit/lib/attempt.c and unit/lib/scratch.c come between lcdctl and these functions.
TOOL_UNIT_WRAPS	:= -Wl,--wrap=exit,--wrap=stop_stream,--wrap=open64,--wrap=opendir

HOST_TESTS += $(TOOL_UNIT_TESTS)
HOST_TEST_DEPS += $(call for-tests,lcdctl-unit/%,overlays)

.SECONDARY: $(TOOL_UNIT_LIB)
$(TOOL_UNIT)/obj/%.o: %.c | lcdctl-tools
	@mkdir -p $(@D)
	@$(CC) $(TOOL_UNIT_FLAGS) -MMD -MP -c -o $@ $<

# A test takes from the archive only what it needs, and may bring its own in a file's place.
$(TOOL_UNIT)/lib.a: $(TOOL_UNIT_LIB)
	@rm -f $@
	@$(AR) qcs $@ $^

$(TOOL_UNIT_TESTS): $(TOOL_UNIT)/%: selftests/lcdctl/unit/%.c $(TOOL_UNIT)/lib.a \
		| linux-source need-libfdt
	@echo "  CC      $(@:$(O)/%=%)"
	@$(CC) $(TOOL_UNIT_FLAGS) -O0 -Wno-shadow -Wno-missing-prototypes -isystem $(KSELFTEST) \
		-MMD -MP -o $@ $< $(TOOL_UNIT)/lib.a $(TOOL_UNIT_WRAPS) -lgpiod -lfdt

TOOL_FUZZ	:= $(O)/lcdctl-fuzz
TOOL_FUZZERS	:= $(basename $(notdir $(wildcard selftests/lcdctl/unit/fuzz/*.c)))
TOOL_FUZZ_PARTS	:= $(addprefix lib/,base/% bus/i2c-adapter.c glyph/% layout/cells.c spec/% text/%) \
		   $(addprefix pi/,config.c filter.c tree.c) \
		   $(addprefix lcdctl/,cli/fail.c cli/flags.c cli/options.c status/%)
TOOL_FUZZ_LIB	:= $(patsubst %.c,$(TOOL_FUZZ)/obj/%.o,$(PORTABLE_SOURCES) \
			$(filter $(addprefix userspace/,$(TOOL_FUZZ_PARTS)),$(LCDCTL_SOURCES)) \
			$(wildcard selftests/lcdctl/unit/lib/*.c))
# Warnings are left to the builds with gcc.
TOOL_FUZZ_FLAGS	= $(TOOL_UNIT_FLAGS) -w -fsanitize=fuzzer -fno-sanitize-coverage=trace-cmp

.SECONDARY: $(TOOL_FUZZ_LIB)
$(TOOL_FUZZ)/obj/%.o: %.c | fuzz-cc
	@mkdir -p $(@D)
	@clang $(TOOL_FUZZ_FLAGS) -MMD -MP -c -o $@ $<

$(TOOL_FUZZ)/lib.a: $(TOOL_FUZZ_LIB)
	@rm -f $@
	@$(AR) qcs $@ $^

$(TOOL_FUZZERS:%=$(TOOL_FUZZ)/%): $(TOOL_FUZZ)/%: selftests/lcdctl/unit/fuzz/%.c $(TOOL_FUZZ)/lib.a
	@echo "  CC      $(@:$(O)/%=%)"
	@clang $(TOOL_FUZZ_FLAGS) -MMD -MP -o $@ $< $(TOOL_FUZZ)/lib.a $(TOOL_UNIT_WRAPS)

.PHONY: $(TOOL_FUZZERS:%=fuzz-%)
fuzz: $(TOOL_FUZZERS:%=fuzz-%)
$(TOOL_FUZZERS:%=fuzz-%): fuzz-%: $(TOOL_FUZZ)/%
	@selftests/lcdctl/unit/fuzz/run $< $(FUZZ_SECONDS)

-include $(TOOL_UNIT_LIB:.o=.d) $(TOOL_UNIT_TESTS:=.d)
-include $(TOOL_FUZZ_LIB:.o=.d) $(TOOL_FUZZERS:%=$(TOOL_FUZZ)/%.d)
