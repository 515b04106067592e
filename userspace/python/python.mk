# SPDX-License-Identifier: GPL-2.0
#
# The Python package. See Documentation/python.rst.

# The one directory that Debian's Python still searches after an upgrade
PYTHONDIR ?= /usr/lib/python3/dist-packages
# Debian's own, which sees Debian's setuptools
PYTHON ?= $(or $(wildcard /usr/bin/python3),python3)

PYTHON_FILES := $(wildcard userspace/python/textlcd/*.py) userspace/python/textlcd/py.typed
# Debian 12's setuptools does not find the licence under the name COPYING.
PYTHON_METADATA := userspace/python/LICENSE userspace/python/pyproject.toml
WHEEL := $(O)/textlcd-$(VERSION)-py3-none-any.whl

INSTALL_DATA += $(foreach f,$(PYTHON_FILES),$f:$(PYTHONDIR)/textlcd/$(notdir $f))
INSTALL_OWN_DIRS += $(PYTHONDIR)/textlcd

need-python = $(call need,the Python package $(1),python3-$(1),$(PYTHON) -c 'import $(1)')

.PHONY: wheel lint-python
wheel: $(WHEEL) ## Build the Python package for pip

# setuptools litters the directory that it builds in. Its older versions need the package wheel.
$(WHEEL): $(PYTHON_FILES) $(PYTHON_METADATA)
	@$(call need-program,$(PYTHON),python3)
	@$(call need-python,pip)
	@$(call need-python,setuptools)
	@$(PYTHON) -c 'import setuptools.command.bdist_wheel' 2>/dev/null || $(call need-python,wheel)
	@rm -rf $(O)/python
	@install -D -m 644 -t $(O)/python/textlcd $(PYTHON_FILES)
	@cp $(PYTHON_METADATA) $(O)/python
	$(PYTHON) -m pip wheel -q --no-index --no-build-isolation -w $(O) $(O)/python

LINT += lint-python
lint-python:
	@$(NEED) flake8 mypy
	@flake8 --max-line-length=100 $(call find-sources,-name '*.py')
	@mypy --strict --no-error-summary --python-version=3.11 --cache-dir=$(O)/lint/mypy \
		userspace/python/textlcd
