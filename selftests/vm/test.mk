# SPDX-License-Identifier: GPL-2.0
#
# The test commands. See Documentation/testing.rst.

VM := selftests/vm

HOST_TESTS += $(wildcard selftests/*/host/*.sh) $(VM)/test-demo $(VM)/test-verdicts
HOST_TEST_DEPS += $(call for-tests,vm/test-demo,pi-image) \
		  $(call for-tests,vm/test-verdicts,guest-image)

MODULE_DIRS ?= driver selftests/models $(call for-tests,lcdctl-knob,selftests/knob)
GUEST_MODULES += $(call for-tests,lcdctl-status%,dummy)
export GUEST_MODULES

# A command is for the guest's shell alone: make must not expand it.
unexport CMD
export GUEST_COMMAND := $(value CMD)

# A host test is named with its subject's folder, as in unit/pins.
host-name = $(notdir $(patsubst %/,%,$(dir $(subst /host/,/,$(1)))))/$(basename $(notdir $(1)))
HOST_NAMES := $(foreach program,$(HOST_TESTS),$(call host-name,$(program)))
$(foreach program,$(HOST_TESTS),$(eval program-of-$(call host-name,$(program)) := $(program)))

# TEST:WORD for each word that the table gives to each test, in the table's order
TABLE := $(shell awk -f $(VM)/read-table.awk -v tests='$(GUEST_TESTS) $(HOST_NAMES)' \
		selftests/table selftests/table)
tests-with = $(patsubst %:$(1),%,$(filter %:$(1),$(TABLE)))
ALL_TESTS := $(call tests-with,all)
needs-of = $(filter-out all quick 6.1 backports rt amd64 debug,$(patsubst $(1):%,%,$(filter $(1):%,$(TABLE))))

TESTS ?= $(GUEST_TESTS)
matching = $(filter $(subst *,%,$(1)),$(ALL_TESTS))
CHOSEN := $(call matching,$(TESTS))
unknown-tests = $(strip $(foreach test,$(TESTS),$(if $(call matching,$(test)),,$(test))))
chosen-guests := $(filter $(GUEST_TESTS),$(CHOSEN))
extras := $(sort $(EXTRAS) $(filter-out smp slow,$(foreach test,$(chosen-guests),$(call needs-of,$(test)))))

comma := ,
space := $() $()
# What run-tests calls the test
runnable = $(or $(program-of-$(1)),$(subst $(space),$(comma),$(strip guest:$(1) $(call needs-of,$(1)))))

# $(call run,TESTS): make's arguments to run these tests, or else those that the user named
run = run-tests TESTS='$(if $(filter file,$(origin TESTS)),$(1),$(TESTS))'

.PHONY: test test-all test-host test-guest test-debug test-kernels run-tests check-table
.PHONY: guest guest-image guest-programs guest-modules strict-modules
test: ## Run the host tests, and the quick tests in a real kernel [TESTS='a b']
	@$(MAKE) $(call run,$(call tests-with,quick))

test-all: ## Run every host test and every guest test [QUICK=no]
	@$(MAKE) $(call run,$(filter-out $(if $(filter no,$(QUICK)),$(call tests-with,quick)),$(ALL_TESTS)))

test-host: ## Run only the host tests
	@$(MAKE) $(call run,$(HOST_NAMES))

test-guest: ## Run only the guest tests [KERNEL=6.1] [SMP=2]
	@$(MAKE) $(call run,$(GUEST_TESTS))

# In real time a guest sleeps through much of each test, so a third one fits in.
test-debug: ## Run the driver's tests on two CPUs under KASAN, UBSAN, lockdep and kmemleak
	@$(MAKE) $(call run,$(call tests-with,debug)) KERNEL=debug SMP=2 JOBS=$(or $(JOBS),3)

test-kernels: ## Build for every kernel; test the oldest, the newest, PREEMPT_RT, a PC, built in, a Pi Zero
	@scripts/build-debug-kernel >/dev/null
	@status=0; \
	$(VM)/run-tests $(addprefix $(VM)/test-,in-tree builds bare zero) || status=1; \
	$(foreach kernel,6.1 backports rt amd64, \
		$(MAKE) $(call run,$(call tests-with,$(kernel))) KERNEL=$(kernel) || status=1;) \
	exit $$status

run-tests: check-table $(foreach test,$(CHOSEN),$(program-of-$(test))) $(HOST_TEST_DEPS) \
		$(if $(chosen-guests),guest-image)
	@$(VM)/run-tests $(foreach test,$(CHOSEN),$(call runnable,$(test)))

check-table:
	$(if $(call tests-with,bad-row),$(error selftests/table has a row that no test takes: \
		$(call tests-with,bad-row)))
	$(if $(call tests-with,bad-word),$(error selftests/table has an unknown word: \
		$(call tests-with,bad-word)))
	$(if $(unknown-tests),$(error No such test: $(unknown-tests). There are: $(sort $(ALL_TESTS))))

guest: guest-image ## Run CMD='...' in the test guest, or get a prompt there [EXTRAS=python]
	@EXTRAS='$(extras)' $(VM)/guest "$$GUEST_COMMAND"

guest-modules: ## Cross-compile the driver and the models for the guest's kernel
	@scripts/build-modules $(MODULE_DIRS)

strict-modules:
	@scripts/build-strictly

guest-programs: check-table guest-cc linux-source
	@mkdir -p $(O)/selftests/install
	$(if $(chosen-guests),@$(MAKE) -s -C selftests OUTPUT=$(O)/selftests \
		TESTS='$(chosen-guests)' CC='$(GUEST_CC)' KSELFTEST=$(KSELFTEST))

guest-image: guest-modules guest-programs $(GUEST_FILES) $(O)/base.cpio $(extras:%=$(O)/extras/%.cpio)
	@scripts/build-modules mainline
	@$(VM)/make-image $(MODULE_DIRS) mainline
