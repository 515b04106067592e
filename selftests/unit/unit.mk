# SPDX-License-Identifier: GPL-2.0
#
# The portable code on the host: a test for each source, and the fuzzer.

UNIT_LIB	:= $(wildcard selftests/unit/lib/*.c) \
		   $(patsubst %,selftests/models/%.c,chip expander faults panel pins)
UNIT_HEADERS	:= $(PORTABLE_HEADERS) $(wildcard selftests/unit/lib/*.h) \
		   selftests/models/model.h selftests/models/panel.h
UNIT_OBJECTS	:= $(patsubst %.c,$(O)/unit/obj/%.o,$(PORTABLE_SOURCES) $(UNIT_LIB))
UNIT_TESTS	:= $(patsubst selftests/%.c,$(O)/%,$(wildcard selftests/unit/*.c))
UNIT_CFLAGS	:= -std=gnu11 -D_GNU_SOURCE -g -O1 -Wall -Wextra -Werror -Wno-unused-parameter \
		   -Wno-sign-compare -Wno-missing-field-initializers \
		   -fsanitize=address,undefined -fno-sanitize-recover=all \
		   -Idriver -Idriver/include/uapi

HOST_TESTS += $(UNIT_TESTS)

.SECONDARY: $(UNIT_OBJECTS)
$(O)/unit/obj/%.o: %.c $(UNIT_HEADERS) | unit-cc
	@mkdir -p $(@D)
	$(CC) $(UNIT_CFLAGS) -c -o $@ $<

$(UNIT_TESTS): $(O)/unit/%: selftests/unit/%.c $(UNIT_OBJECTS) | linux-source
	$(CC) $(UNIT_CFLAGS) -O0 -isystem $(KSELFTEST) -o $@ $^

.PHONY: unicode-data
$(O)/unit/forms: | unicode-data
unicode-data:
	@$(NEED) unicode-data bzip2

# The same run every time, unless FUZZ_SECONDS is given.
FUZZ_FLAGS = $(if $(FUZZ_SECONDS),-max_total_time=$(FUZZ_SECONDS),-seed=1 -runs=30000)

$(O)/unit/fuzz: selftests/unit/fuzz/fuzz.c $(PORTABLE_SOURCES) $(UNIT_LIB) $(UNIT_HEADERS) \
		| fuzz-cc
	@mkdir -p $(@D)
	clang $(UNIT_CFLAGS) -fsanitize=fuzzer -fno-sanitize-coverage=trace-cmp \
		-o $@ $< $(filter-out driver/protocol/%,$(PORTABLE_SOURCES)) \
		driver/protocol/modules.c $(addprefix selftests/unit/lib/,display.c referee.c stream.c)

fuzz: fuzz-screen ## Fuzz the driver's parser and painter, and lcdctl's parsers [FUZZ_SECONDS=600]

fuzz-screen: $(O)/unit/fuzz
	$< $(FUZZ_FLAGS) -max_len=512 -timeout=120 -verbosity=0 -print_final_stats=1 \
		-dict=selftests/unit/fuzz/dictionary -artifact_prefix=$(O)/unit/

.PHONY: unit-cc fuzz-cc font fuzz fuzz-screen
unit-cc:
	@$(NEED) gcc libc6-dev

fuzz-cc:
	@$(NEED) clang libclang-rt-dev

font: ## Rebuild the font's table after a change to its drawings
	@mkdir -p $(O)
	driver/charset/font/mkglyphs >$(O)/glyphs.h
	mv $(O)/glyphs.h driver/charset/font/glyphs.h
