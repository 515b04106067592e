# SPDX-License-Identifier: GPL-2.0
#
# What the tests of lcdctl need, besides the tool.

HOST_TEST_DEPS += $(call for-tests,lcdctl/%,lcdctl lcdctl-test-tools) \
		  $(call for-tests,lcdctl/pi,pi-image)

.PHONY: lcdctl-test-tools
lcdctl-test-tools:
	@$(NEED) groff-base jq libxml2-utils tmux

GUEST_FILES += $(call for-tests,lcdctl-%,$(GUEST_ROOT)/usr/bin/lcdctl)

LCDCTL_DOCS := $(GUEST_ROOT)/usr/share/doc/lcdctl
GUEST_FILES += $(call for-tests,lcdctl-examples, \
		 $(addprefix $(LCDCTL_DOCS)/,hello dashboard.sh))

GUEST_FILES += $(call for-tests,lcdctl-notify,$(LCDCTL_DOCS)/notice)

GUEST_FILES += $(call for-tests,lcdctl-knob,$(LCDCTL_DOCS)/radio.sh)
GUEST_MODULES += $(call for-tests,lcdctl-knob,gpio_keys)

$(LCDCTL_DOCS)/hello $(LCDCTL_DOCS)/notice: $(LCDCTL_DOCS)/%: userspace/examples/%.c | guest-cc
	@mkdir -p $(@D)
	@$(GUEST_CC) -Wall -Wextra -Werror -Idriver/include/uapi -o $@ $<

$(LCDCTL_DOCS)/%.sh: userspace/examples/%.sh
	@install -D $< $@

GUEST_FILES += $(call for-tests,lcdctl-direct,$(GUEST_ROOT)/usr/lib/acm.so)
$(GUEST_ROOT)/usr/lib/acm.so: selftests/lcdctl/programs/acm.c | guest-cc
	@mkdir -p $(@D)
	@$(GUEST_CC) -shared -fPIC -O2 -Wall -Werror -o $@ $<
