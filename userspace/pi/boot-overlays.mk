# SPDX-License-Identifier: GPL-2.0
#
# boot-overlays, the part of installing that changes the boot partition. It shares lcdctl's
# reader of config.txt, its search for the partition, and its way to replace a file.

BOOT_OVERLAYS_SOURCES := $(wildcard userspace/pi/boot-overlays/*.c) \
	$(patsubst %,userspace/pi/%.c,config filter partition tree) \
	$(patsubst %,userspace/lib/base/%.c,file memory message replace stop text-file time utf8)
boot-overlays-objects = $(BOOT_OVERLAYS_SOURCES:%.c=$(O)/lcdctl-objects/$(1)/%.o)

# CC may be a cross compiler, so "make install" and "make uninstall" run a build of their own.
CC_FOR_BUILD ?= cc
NATIVE_BOOT_OVERLAYS := $(O)/native/boot-overlays

.PHONY: native-boot-overlays native-tools
native-boot-overlays: $(NATIVE_BOOT_OVERLAYS)
	@:

native-tools:
	@$(call need,a C compiler for this machine,gcc libc6-dev:native, \
		$(CC_FOR_BUILD) -E -include stdio.h -x c /dev/null)

$(O)/boot-overlays: $(call boot-overlays-objects,host)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/lcdctl-objects/native/%.o: %.c Makefile | native-tools
	@mkdir -p $(@D)
	@$(CC_FOR_BUILD) $(LCDCTL_FLAGS) -O2 -MMD -MP -c -o $@ $<

$(NATIVE_BOOT_OVERLAYS): $(call boot-overlays-objects,native)
	@mkdir -p $(@D)
	$(CC_FOR_BUILD) -o $@ $^

-include $(patsubst %.o,%.d,$(foreach b,host native guest,$(call boot-overlays-objects,$b)))
