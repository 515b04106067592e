# SPDX-License-Identifier: GPL-2.0
#
# Installing, and the Debian packages. See Documentation/install.rst.

PREFIX ?= /usr/local
# The shell reads this one from its environment, so it may be any path.
export DESTDIR

BINDIR	   ?= $(PREFIX)/bin
LIBEXECDIR ?= $(PREFIX)/lib
DATADIR	   ?= $(PREFIX)/share
INCLUDEDIR ?= $(PREFIX)/include
# DKMS, udev, systemd and ncurses do not search an arbitrary prefix.
DKMSDIR	    ?= /usr/src
UDEVDIR	    ?= $(if $(filter /usr,$(PREFIX)),/usr/lib,/etc)/udev/rules.d
UNITDIR	    ?= $(if $(filter /usr,$(PREFIX)),/usr/lib,/etc)/systemd/system
TERMINFODIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share,/etc)/terminfo

SYSTEM	      := userspace/system
dkms-tree     := $(DKMSDIR)/textlcd-$(VERSION)
overlay-dir   := $(DATADIR)/textlcd/overlays
example-dir   := $(DATADIR)/doc/lcdctl/examples
examples       = $(foreach f,$(wildcard $(1:%=userspace/examples/*.%)),$f:$(example-dir)/$(notdir $f))

# The other parts' fragments add to these lists. A file is SOURCE:DESTINATION.
INSTALL_PROGRAMS += $(O)/lcdctl:$(BINDIR)/lcdctl $(call examples,sh py) \
	$(O)/boot-overlays:$(LIBEXECDIR)/textlcd/boot-overlays \
	$(SYSTEM)/modules:$(DATADIR)/textlcd/modules
INSTALL_DATA += userspace/lcdctl/lcdctl.1:$(DATADIR)/man/man1/lcdctl.1 \
	userspace/lcdctl/lcdctl.bash:$(DATADIR)/bash-completion/completions/lcdctl \
	driver/include/uapi/linux/textlcd.h:$(INCLUDEDIR)/linux/textlcd.h \
	$(O)/terminfo/t/textlcd:$(TERMINFODIR)/t/textlcd \
	$(SYSTEM)/60-textlcd.rules:$(UDEVDIR)/60-textlcd.rules \
	$(call examples,c status) \
	$(foreach f,$(OVERLAYS) $(DEBIAN_OVERLAYS),$f:$(f:$(O)/%=$(DATADIR)/textlcd/%))
INSTALL_TEMPLATES += $(foreach f,$(wildcard userspace/*/*.service),$f:$(UNITDIR)/$(notdir $f))
# The targets that install tools, and those that build the files
INSTALL_NEEDS += lcdctl-tools need-dtc need-tic
INSTALL_BUILDS += lcdctl $(O)/boot-overlays overlays $(O)/terminfo/t/textlcd \
	$(if $(KDIR),modules,dkms-source)
# Directories that others may fill too go only if they are empty.
INSTALL_OWN_DIRS += $(dkms-tree) $(LIBEXECDIR)/textlcd $(DATADIR)/textlcd $(DATADIR)/doc/lcdctl
INSTALL_SHARED_DIRS += $(DATADIR)/bash-completion/completions $(DATADIR)/bash-completion \
	$(DATADIR)/man/man1 $(DATADIR)/doc $(INCLUDEDIR)/linux $(TERMINFODIR)/t

# $(call for-each,PAIRS,COMMAND): the command sees $$from and $$to
for-each = for pair in $(1); do \
		from=$${pair%%:*} to="$${DESTDIR}$${pair\#*:}"; { $(2); } || exit; \
	done
fill-in = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@BINDIR@|$(BINDIR)|'
on-system = $(if $(DESTDIR),,$(1))

# Under sudo, build as the checkout's owner, who could not replace root's files.
as-owner = $(if $(and $(SUDO_USER),$(filter $(CURDIR)/%,$(O))), \
	setpriv --reuid=$$(stat -c %u .) --regid=$$(stat -c %g .) --clear-groups)

.PHONY: all dkms-source need-tic need-install install uninstall need-deb deb
all: $(INSTALL_BUILDS) ## Build all that is installed; the modules only with [KDIR]

need-tic:
	@$(call need-program,tic,ncurses-bin)

$(O)/terminfo/t/textlcd: userspace/terminfo/textlcd.ti | need-tic
	@mkdir -p $(O)/terminfo
	tic -o $(O)/terminfo $<

dkms-source:
	@rm -rf $(O)/dkms
	@mkdir -p $(O)/dkms
	@cd driver && cp --parents -t $(O)/dkms $(driver-sources)
	@$(fill-in) $(SYSTEM)/dkms.conf >$(O)/dkms/dkms.conf
	@chmod -R u=rwX,go=rX $(O)/dkms

# In a chroot the running kernel is not one of the installed ones.
missing-headers = $(foreach k,$(wildcard /lib/modules/$(shell uname -r)), \
	$(if $(wildcard $k/build/Makefile),,linux-headers-$(notdir $k)))

need-install:
	$(if $(KDIR),$(if $(DESTDIR),,$(error KDIR needs DESTDIR: on this machine, DKMS builds the modules)))
	@$(call on-system,$(SYSTEM)/activate check)
	@$(MAKE) $(INSTALL_NEEDS) $(call on-system,native-tools)
	@$(call on-system,PATH=$$PATH:/usr/sbin; $(call need-program,dkms,dkms))
	@$(call on-system,$(call need,the package with the headers of this kernel,$(missing-headers), \
		[ -z "$(strip $(missing-headers))" ]) || \
		{ echo "If those headers are gone: upgrade (sudo apt full-upgrade) and reboot" >&2; false; })
	@$(call on-system,set -- $$($(SYSTEM)/modules metapackages); [ $$# = 0 ] || $(NEED) "$$@" || \
		echo "Going on; the next kernel may come without headers and so without a driver" >&2)

install: need-install ## Install the driver through DKMS, the overlays and lcdctl [PREFIX] [DESTDIR] [KDIR]
	@$(as-owner) $(MAKE) all $(call on-system,native-boot-overlays)
ifeq ($(DESTDIR),)
	@$(SYSTEM)/modules install $(dkms-tree) $(O)/dkms
else ifneq ($(KDIR),)
	@$(MAKE) stage-modules
else
	@rm -rf "$${DESTDIR}$(dkms-tree)"
	@install -d "$${DESTDIR}$(DKMSDIR)"
	@cp -R --preserve=mode $(O)/dkms "$${DESTDIR}$(dkms-tree)"
endif
	@$(SYSTEM)/activate convert
	@$(call for-each,$(INSTALL_PROGRAMS),install -D -m 755 $$from "$$to")
	@$(call for-each,$(INSTALL_DATA),install -D -m 644 $$from "$$to")
	@$(call for-each,$(INSTALL_TEMPLATES),$(fill-in) $$from | install -D -m 644 /dev/stdin "$$to")
	@$(call on-system,$(SYSTEM)/activate start)
	@$(call on-system,$(NATIVE_BOOT_OVERLAYS) add $(overlay-dir))

uninstall: ## Undo "make install", given the same PREFIX and DESTDIR
ifeq ($(DESTDIR),)
	@$(MAKE) -s native-tools
	@$(as-owner) $(MAKE) native-boot-overlays
endif
	@$(call on-system,$(SYSTEM)/activate stop && $(SYSTEM)/modules remove)
	@$(call on-system,$(NATIVE_BOOT_OVERLAYS) remove $(overlay-dir))
	@$(if $(DESTDIR),rm -rf "$${DESTDIR}"$(MODULEDIR)/*/$(module-folder))
	@$(call for-each,$(INSTALL_PROGRAMS) $(INSTALL_DATA) $(INSTALL_TEMPLATES),rm -f "$$to")
	@$(call for-each,$(addprefix :,$(INSTALL_OWN_DIRS)),rm -rf "$$to")
	@$(call for-each,$(addprefix :,$(INSTALL_SHARED_DIRS)), \
		[ ! -d "$$to" ] || rmdir --ignore-fail-on-non-empty "$$to")

need-deb:
	@$(NEED) dpkg-dev lintian
	@debian/build depends $(DEB_ARCH)

deb: need-deb ## Build the Debian packages, and run lintian [DEB_ARCH=arm64]
	@debian/build packages $(DEB_ARCH)
