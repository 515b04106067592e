#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The manual's ways to put the Python package into a virtual environment.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# Debian's Python, with Debian's wheels in place of an index
export PATH=/usr/bin:/bin PIP_CONFIG_FILE=/dev/null PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1
export PIP_FIND_LINKS=/usr/share/python-wheels

# documented WORD: runs the page's command that has it
documented() {
	local command

	command=$(sed -n "s/^   \(.*$1.*\)/\1/p" "$top/Documentation/python.rst")
	[ -n "$command" ] && eval "$command"
}

# Every module must arrive, and the licence.
installs() {
	rm -rf env/lib/*/site-packages/textlcd*
	documented "$1" && same "$(env/bin/python -Ic '
import importlib.metadata, importlib.resources, sys
import textlcd.i2c_lcd_driver, textlcd.rplcd
print(textlcd.__file__.startswith(sys.prefix), importlib.metadata.version("textlcd"),
      (importlib.resources.files(textlcd) / "py.typed").is_file())')" "True $VERSION True" &&
		diff -r -x __pycache__ "$top/userspace/python/textlcd" env/lib/*/site-packages/textlcd &&
		cmp "$top/COPYING" "$(find env -path '*/textlcd-*.dist-info/*' -name LICENSE)"
}

cd "$work" || exit
mkdir build userspace
cp "$O/textlcd-$VERSION-py3-none-any.whl" build
cp -r "$top/userspace/python" userspace
cp "$top/COPYING" .
git init -q
git add COPYING userspace
git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm package

check 'a virtual environment is made' documented '-m venv'
check 'pip installs the wheel' installs 'pip install build'
check 'pip installs from a git URL' installs 'pip install "git'
finish
