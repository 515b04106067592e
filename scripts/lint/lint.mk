# SPDX-License-Identifier: GPL-2.0
#
# The static checks. A warning fails each of them.

LINT += lint-c lint-shell lint-driver lint-layers docs

find-sources = $(patsubst ./%,%,$(shell find . \( -name .git -o -path ./build -o \
	-path './$(O:$(CURDIR)/%=%)' \) -prune -o -type f \( $(1) \) -print))

.PHONY: lint lint-c lint-shell lint-driver lint-layers docs
lint: $(LINT) ## Run checkpatch, shellcheck, sparse, W=1, the layer and binding checks, and Sphinx

# It leaves a cache in its working directory.
checkpatch = cd $(O)/lint && printf '$(CURDIR)/%s\n' $(1) | xargs -n 20 -P $$(nproc) \
	$(LINUX_SOURCE)/scripts/checkpatch.pl --no-tree --strict --terse --show-types --no-summary -f

# It is slow to start, so it gets the files that have changed in batches.
lint-c: $(O)/lint/all
$(O)/lint/all: $(call find-sources,-name '*.[ch]' ! -name '*.mod.c') | lint-perl linux-source
	@mkdir -p $(@D)
	@$(call checkpatch,$?)
	@touch $@

# One file alone
$(O)/lint/%.ok: % | lint-perl linux-source
	@mkdir -p $(@D)
	@$(call checkpatch,$<)
	@touch $@

.PHONY: lint-perl
lint-perl:
	@$(NEED) perl

lint-shell:
	@$(NEED) shellcheck
	@{ printf '%s\n' $(call find-sources,-name '*.sh' -o -name '*.bash'); \
	   grep -lE '^#! ?/.*[/ ](ba)?sh( |$$)' $(call find-sources,! -name '*.*' -o -path './debian/*'); \
	} | sort -u | xargs shellcheck --external-sources

lint-driver:
	@scripts/lint/sparse

lint-layers: $(LCDCTL_HOST_OBJECTS)
	@scripts/lint/layers $^

docs: ## Build the manual as HTML
	@$(NEED) mandoc python3-sphinx
	@sphinx-build -q -W --keep-going -a -E $(if $(wildcard Documentation/conf.py),,-C) \
		-D project=textlcd -D release=$(VERSION) -D highlight_language=none \
		-D html_static_path=static Documentation $(O)/docs
	@mandoc -T html -O fragment -W error,stop userspace/lcdctl/lcdctl.1 >$(O)/docs/lcdctl.1.part
	@sed -Ei '/<table class="(head|foot)">/,/<\/table>/d; s/(<\/?h)2/\13/g; s/(<\/?h)1/\12/g' \
		$(O)/docs/lcdctl.1.part
	@sed -i '/<!-- lcdctl.1 -->/r $(O)/docs/lcdctl.1.part' $(O)/docs/man.html
	@rm $(O)/docs/lcdctl.1.part
	@grep -q 'id="SYNOPSIS"' $(O)/docs/man.html
	@echo "The manual is $(O)/docs/index.html"
