# SPDX-License-Identifier: GPL-2.0
#
# The tests of the virtual display, and of a container. tmux is the terminal that judges the picture.

HOST_TEST_DEPS += virtual-test-tools

.PHONY: virtual-test-tools
virtual-test-tools:
	@$(NEED) tmux

ON_ONE_KERNEL += lcdctl-container lcdctl-virtual
