#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# lcdctl and the LCDproc plug-in with musl. Debian has libgpiod and libfdt only for glibc, so
# each of their functions is abort() here: the code that calls them is built, but not run.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/need" musl-tools
musl=$work/build

# stand_in LIBRARY
stand_in() {
	nm -D --defined-only "$(cc -print-file-name="$1.so")" |
		sed -n 's/.* T \([a-z0-9_]*\).*/void \1(void) { abort(); }/p' |
		musl-gcc -include stdlib.h -x c -c -o "$work/$1.o" -
	ar rc "$work/$1.a" "$work/$1.o"
}

# passes TEST [CHECK...]: that host test passes with this build, but for those checks
passes() {
	O=$musl "$top/selftests/lcdctl/host/$1.sh" >"$work/said" 2>&1 || :
	cat "$work/said"
	grep -q '^1\.\.[1-9]' "$work/said" &&
		same "$(sed -n 's/^not ok [0-9]* //p' "$work/said")" "$(printf '%s\n' "${@:2}")"
}

mkdir "$work/include"
ln -s /usr/include/{linux,asm-generic,"$(cc -print-multiarch)/asm",gpiod.h,*fdt*.h} "$work/include"
stand_in libgpiod
stand_in libfdt

check "they build without a warning" \
	project_make -j2 lcdctl lcdproc "$musl/boot-overlays" O="$musl" CC=musl-gcc CFLAGS=-Werror \
	CPPFLAGS="-isystem $work/include" LDFLAGS="-L$work"
[ -x "$musl/lcdctl" ] || finish
check "lcdctl loads musl" grep 'interpreter.*ld-musl' <(readelf -l "$musl/lcdctl")
check "nothing calls basename(), which later versions of musl declare elsewhere" \
	same "$(nm -Du "$musl"/{lcdctl,boot-overlays,textlcd.so} | grep -w basename)" ""
check "the virtual display" passes virtual
check "templates" passes templates
check "options and messages; musl lacks the encoding EUC-JISX0213" \
	passes manners 'two characters from one sequence' 'and no fewer'
finish
