# SPDX-License-Identifier: GPL-2.0
#
# The modules for one kernel tree, without DKMS. See Documentation/elsewhere.rst.

MODULEDIR ?= /lib/modules

driver-sources = $(shell cd driver && find . -name Kbuild -o -name '*.[ch]' ! -name '*.mod.c')
kernel-tree = $(abspath $(or $(KDIR),/lib/modules/$(shell uname -r)/build))
# ARCH, CROSS_COMPILE and LLVM reach kbuild in the environment.
for-kbuild = -C $(kernel-tree) M=$(O)/modules $(KBUILD_FLAGS)
# This is below the folder of the kernel's release.
module-folder := updates/textlcd

.PHONY: modules stage-modules
# O, VERSION and CC mean other things to kbuild.
modules stage-modules: MAKEOVERRIDES :=

# Before Linux 6.13, kbuild can put a module's objects only beside its sources.
modules: ## Build the modules for a kernel tree [KDIR] [ARCH] [CROSS_COMPILE]
	@[ -e $(kernel-tree)/Makefile ] || { echo "There is no kernel tree in $(kernel-tree)." \
		"Give KDIR=DIR the folder of a built kernel, or of its headers." >&2; false; }
	@grep -qsxF $(kernel-tree) $(O)/modules/tree || rm -rf $(O)/modules
	@mkdir -p $(O)/modules
	@echo $(kernel-tree) >$(O)/modules/tree
	@cd driver && cp --parents --preserve=timestamps -t $(O)/modules $(driver-sources)
	$(MAKE) $(for-kbuild) modules

# kbuild signs and compresses the modules as the kernel's configuration says, but cannot take
# every DESTDIR. depmod is left to whoever makes the image, when all modules are there.
stage-modules:
	@rm -rf $(O)/modules/root
	@$(MAKE) $(for-kbuild) MODLIB='$(O)/modules/root/$$(KERNELRELEASE)' \
		INSTALL_MOD_DIR=$(module-folder) cmd_depmod= modules_install
	@to="$${DESTDIR}$(MODULEDIR)/$$(ls $(O)/modules/root)/$(module-folder)" && rm -rf "$$to" && \
		install -D -m 644 -t "$$to" $(O)/modules/root/*/$(module-folder)/*
	@rm -rf $(O)/modules/root
