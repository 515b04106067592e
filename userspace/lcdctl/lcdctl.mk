# SPDX-License-Identifier: GPL-2.0
#
# lcdctl, for this machine and for the guest. Its direct mode is the driver's own sources.

LCDCTL_SOURCES := $(wildcard $(addprefix userspace/,lib/*/*.c pi/*.c pi/editor/*.c \
		  lcdctl/*.c lcdctl/*/*.c)) $(PORTABLE_SOURCES)
LCDCTL_FLAGS := -std=gnu11 -Wall -Wextra -Wmissing-prototypes -Wshadow -Wno-sign-compare \
		-Wno-unused-parameter -Wno-missing-field-initializers \
		-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLCDCTL_VERSION='"$(VERSION)"' \
		-Iuserspace -Idriver -Idriver/include/uapi

LCDCTL_HOST_OBJECTS := $(LCDCTL_SOURCES:%.c=$(O)/lcdctl-objects/host/%.o)
LCDCTL_GUEST_OBJECTS := $(LCDCTL_SOURCES:%.c=$(O)/lcdctl-objects/guest/%.o)

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

.PHONY: lcdctl lcdctl-tools need-cc
lcdctl: $(O)/lcdctl ## Build the command-line tool for this machine

need-cc:
	@$(call need-program,$(firstword $(CC)),gcc libc6-dev)
	@$(call need-header,stdio.h,libc6-dev)
	@$(call need-header,linux/types.h,linux-libc-dev)

# Debian 12 has no pkg-config file for libfdt.
lcdctl-tools: need-cc
	@$(call need-header,libfdt.h,libfdt-dev)
	@$(call need-program,$(firstword $(PKG_CONFIG)),pkg-config)
	@$(call need,the library libgpiod,libgpiod-dev,$(PKG_CONFIG) --exists libgpiod)

$(O)/lcdctl-objects/host/%.o: %.c Makefile | lcdctl-tools
	@mkdir -p $(@D)
	$(CC) $(LCDCTL_FLAGS) $$($(PKG_CONFIG) --cflags libgpiod) $(CPPFLAGS) $(CFLAGS) \
		-MMD -MP -c -o $@ $<

$(O)/lcdctl: $(LCDCTL_HOST_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $$($(PKG_CONFIG) --libs libgpiod) -lfdt

$(O)/lcdctl-objects/guest/%.o: %.c Makefile | guest-cc
	@mkdir -p $(@D)
	@$(GUEST_CC) $(LCDCTL_FLAGS) -O2 -MMD -MP -c -o $@ $<

$(GUEST_ROOT)/usr/bin/lcdctl: $(LCDCTL_GUEST_OBJECTS)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -lgpiod -lfdt

-include $(LCDCTL_HOST_OBJECTS:.o=.d) $(LCDCTL_GUEST_OBJECTS:.o=.d)
