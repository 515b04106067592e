#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The Python package's copy of the uapi header agrees with the header.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

copy=$top/userspace/python/textlcd/_uapi.py

# agrees FILE: the compiler accepts all that this copy says
agrees() {
	python3 "$top/selftests/clients/host/uapi.py" "$1" >"$work/claims.c" &&
		gcc -fsyntax-only -Wall -Werror -I "$top/driver/include/uapi" "$work/claims.c"
}

# notices EDIT: a copy with this sed command applied does not agree
notices() {
	sed "$1" "$copy" >"$work/edited.py"
	grep 'static assertion failed' <(agrees "$work/edited.py" 2>&1)
}

check 'every constant, request and field agrees' agrees "$copy"
check 'a wrong constant is noticed' notices 's/^CAP_COLOR = .*/CAP_COLOR = 0x40/'
check 'a wrong ROM is noticed' notices 's/(0, 3)/(0, 2)/'
check 'a wrong number is noticed' notices 's/0x4d/0x4e/'
check 'a wrong direction is noticed' notices 's/_READ | _WRITE/_READ/'
check 'a wrong size is noticed' notices 's/ 40x/ 44x/'
check 'a field that moves is noticed' notices 's/28x I 992x/32x I 988x/'
check 'fields that change places are noticed' notices 's/ cols:/ rows:/; t; s/ rows:/ cols:/'
finish
