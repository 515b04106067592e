# SPDX-License-Identifier: GPL-2.0
#
# What the tests of other people's programs need in the guest.

GUEST_FILES += $(call for-tests,terminal,$(GUEST_ROOT)/usr/share/terminfo/t/textlcd)
$(GUEST_ROOT)/usr/share/terminfo/t/textlcd: userspace/terminfo/textlcd.ti
	@$(NEED) ncurses-bin
	@mkdir -p $(@D)
	tic -o $(GUEST_ROOT)/usr/share/terminfo $<

HOST_TEST_DEPS += $(call for-tests,clients/%,unit-cc clients-test-tools) \
		  $(call for-tests,clients/cases,lcdctl) \
		  $(call for-tests,clients/pip,wheel) \
		  $(call for-tests,clients/plugin,lcdproc guest-cc32)

.PHONY: clients-test-tools
clients-test-tools:
	@$(NEED) git python3-venv python3-wheel-whl

GUEST_FILES += $(call for-tests,python clients-manual,guest-python-package)
GUEST_FILES += $(call for-tests,python,guest-python-tests)
GUEST_FILES += $(call for-tests,python clients-manual lcdproc,$(GUEST_ROOT)/usr/bin/lcdctl)
PYTHON_TESTS := $(GUEST_ROOT)/usr/share/textlcd-tests

.PHONY: guest-python-package guest-python-tests
guest-python-package:
	@install -D -m 644 -t $(GUEST_ROOT)/usr/lib/python3/dist-packages/textlcd $(PYTHON_FILES)

# RPLCD_CASES names a file of calls with the results that RPLCD gave, if there is one.
guest-python-tests:
	@rm -rf $(PYTHON_TESTS)
	@install -D -m 644 -t $(PYTHON_TESTS) selftests/clients/python/*.py selftests/clients/cases.toml
	@$(if $(RPLCD_CASES),install -m 644 '$(RPLCD_CASES)' $(PYTHON_TESTS)/rplcd-cases.jsonl)

GUEST_PLUGIN := $(GUEST_ROOT)/usr/lib/aarch64-linux-gnu/lcdproc/textlcd.so
GUEST_FILES += $(call for-tests,lcdproc clients-manual,$(GUEST_PLUGIN))
$(GUEST_PLUGIN): $(LCDPROC_INPUTS) | guest-cc
	@mkdir -p $(@D)
	@$(GUEST_CC) $(LCDPROC_FLAGS) -O2 -Werror -o $@ $(LCDPROC_SOURCES)
