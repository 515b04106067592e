# SPDX-License-Identifier: GPL-2.0
#
# The guest tests, and every lib/tools/NAME.c as a program for them to call.
# $(OUTPUT)/install gets all that the guest needs. KSELFTEST is a kernel tree's
# tools/testing/selftests.

include ../scripts/user-text.mk
include lib/names.inc

OUTPUT	?= ../build/selftests
TESTS	?= $(call test-names,$(call test-sources,))
INSTALL	:= $(OUTPUT)/install
OBJ	:= $(OUTPUT)/obj

CPPFLAGS += -D_GNU_SOURCE= -I. -I../driver/include/uapi -isystem $(KSELFTEST) -MMD -MP
CFLAGS	+= -O1 -Wall -Werror -Wno-format-zero-length
LDLIBS	+= -l:libfdt.a -pthread

LIBRARY	:= $(OBJ)/lib.a
TOOLS	:= $(patsubst lib/%.c,$(INSTALL)/%,$(wildcard lib/tools/*.c))

.PHONY: all
all: $(addprefix $(INSTALL)/,$(TESTS) $(wildcard lib/*.sh)) $(TOOLS)

define link
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) -o $@ $(filter %.o,$^) $(LIBRARY) $(LDLIBS)
endef

# $(call test-rule,SOURCE)
define test-rule
$(INSTALL)/$(call test-names,$(1)): $(patsubst %.c,$(OBJ)/%.o $(LIBRARY),$(1))
	$(if $(filter %.c,$(1)),$$(link),install -D $$< $$@)
endef
$(foreach source,$(call test-sources,),$(eval $(call test-rule,$(source))))

$(TOOLS): $(INSTALL)/%: $(OBJ)/lib/%.o $(LIBRARY)
	$(link)

$(INSTALL)/lib/%.sh: lib/%.sh
	install -D $< $@

$(LIBRARY): $(patsubst %.c,$(OBJ)/%.o,$(wildcard lib/*.c))
	$(RM) $@
	$(AR) rcs $@ $^

$(OBJ)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# What single tests need besides.
$(INSTALL)/models: $(patsubst %,$(OBJ)/models/%.o,chip pins panel faults)
$(INSTALL)/terminal: LDLIBS += -lncursesw -ltinfo

-include $(wildcard $(OBJ)/*/*.d $(OBJ)/*/*/*.d)
