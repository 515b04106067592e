# SPDX-License-Identifier: GPL-2.0
#
# The Python package. See Documentation/python.rst.

# The one directory that Debian's Python still searches after an upgrade
PYTHONDIR ?= /usr/lib/python3/dist-packages
# Debian's own, which sees Debian's setuptools
PYTHON ?= /usr/bin/python3

PYTHON_FILES := $(wildcard userspace/python/textlcd/*.py) userspace/python/textlcd/py.typed
# Debian 12's setuptools does not find the licence under the name COPYING.
PYTHON_METADATA := userspace/python/LICENSE userspace/python/pyproject.toml
WHEEL := $(O)/textlcd-$(VERSION)-py3-none-any.whl

INSTALL_DATA += $(foreach f,$(PYTHON_FILES),$f:$(PYTHONDIR)/textlcd/$(notdir $f))
INSTALL_OWN_DIRS += $(PYTHONDIR)/textlcd

.PHONY: wheel lint-python
wheel: $(WHEEL) ## Build the Python package for pip

# setuptools litters the directory that it builds in.
$(WHEEL): $(PYTHON_FILES) $(PYTHON_METADATA)
	@$(NEED) python3-pip python3-setuptools python3-wheel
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
