#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Templates on the virtual display: layout, conditions, lines of files, and following a save.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

lcdctl=("$O/lcdctl" --virtual --size 16x2)
cd "$work" || exit

# The rows of a printed screen, without its frame and the blanks at their ends
rows() {
	sed -n 's/^│//; s/ *│$//p'
}

# gives TEMPLATE ROWS: both may have \n
gives() {
	printf '%b\n' "$1" >template
	check "$1" same "$("${lcdctl[@]}" status --once template 2>log | rows)" \
		"$(printf '%b' "$2")"
}

# holds CONDITION yes|no
holds() {
	gives "{if $1}\\nyes\\n---\\n{unless $1}\\nno" "$2"
}

echo abcdefghijklmnopqrstuvwxyz >long
echo abc >short
echo 21.5 >number
: >empty

gives '<{file cut width=5:long}>\n<{file cut width=5:short}>' '<abcde>\n<abc  >'
gives '<{file scroll:long}> 12\n<{file scroll:short}> 12' '<abcdefghijk> 12\n<abc        > 12'
gives '{fill}{file cut:short}{fill}|\n{fill}{file cut:long}{fill}|' \
	'      abc      |\nabcdefghijklmno|'
gives '{file cut:long}|{file cut:long}\n{file cut:long}|{file cut:short}' \
	'abcdefgh|abcdefg\nabcdefghijkl|abc'
gives '{file cut:short}-{file cut:short}|' 'abc-abc        |'
gives '{file cut:long}{file bar min=50:number}|' 'abcdefgh       |'
gives '<{file cut width=5 decimals=0 scale=2:number}>\n<{file cut width=4:gone}>' '<   43>\n<miss>'
gives '{file cut:short} leaves no room at all' 'abc leaves no ro'

holds file:short yes
holds file:empty no
holds file:gone no
holds 'command:echo " "' no
holds 'command:echo 0; exit 1' no
holds 'command:echo 0; kill $$' no
holds 'command:seq 5000; exit 1' no
holds 'command:yes' yes
holds 'command timeout=0.5:echo up; sleep 99' yes
holds 'command:exit 1' no
holds 'file is=abc:short' yes
holds 'file is=ab:short' no
holds 'file is=ABC:short' no
holds 'file above=21.4 below=21.6:number' yes
holds 'file above=21.5:number' no
holds 'file below=21.5:number' no
holds 'file scale=2 offset=1 above=43.9:number' yes
holds 'file above=0:short' no
holds 'time above=2000:%Y' yes
holds 'free above=-1' yes
holds 'free below=99T above=1B' yes
holds 'mem above=0% below=100%' yes
holds 'file above=21,4°C:number' yes
gives '{file:empty}' ''
check 'that screen was printed' test -n "$("${lcdctl[@]}" status --once template)"

printf '' >match-1
printf 'n/a\n5\n' >match-2
mkdir match-3
printf '7 MB\nlast\n' >match-4
touch -d '10 minutes ago' match-4
holds 'file:match-*' yes
holds 'file above=6MB:match-*' yes
holds 'file line=2 is=last:match-*' yes
holds 'file stale=500 above=6:match-*' no
holds 'file above=7:match-*' no
echo 1 >match-0
holds 'file above=6GB:match-[04]' no
check 'a doubt about any match is logged' grep "'GB' and 'MB' differ" log
gives '{if file:short}\n{if file:empty}\nboth\n---\n{if file:short}\none' one
gives '{if file:empty}\n{command:touch ran}\n---\nother' other
check '--once runs no command of another page' test ! -e ran

printf 'one\r\n\r\nthr\xc3\xa4e\r\nfour' >lines
gives '{file line=1:lines}|{file line=2:lines}|{file line=3:lines}' 'one||thräe'
gives '{file line=4:lines}|{file line=5:lines}|' 'four||'
gives '{file line=-1:lines}|{file line=-4:lines}|{file line=-5:lines}|' 'four|one||'
gives '{file line=-1:empty}|{file line=2:empty}|{file line=-1:number}' '||21.5'
printf 'a\nb\n\n  \n' >padded
gives '{file line=-1:padded}{file line=-2:padded}' ba
printf 'a\rB\xc3\xa4r\r' >old-mac
gives '{file line=2:old-mac} {file line=-1:old-mac}' 'Bär Bär'
seq 100000 >numbers
gives '{file line=9999:numbers} {file line=-1:numbers}\n{file line=-99:numbers}' \
	'9999 100000\n99902'
mkfifo fifo
cat numbers >fifo &
gives '{file line=-2 timeout=99:fifo}' 99999
{ printf '%02000000d\n' 0; echo last; } >wide
gives '{file line=2:wide} {file line=-2:wide}\n{file line=-1:wide}' 'missing missing\nlast'

touch -d '10 minutes ago' short
gives '{file stale=500:short} {file stale=9000:short}' 'stale abc'
check 'the log says why' grep 'not written for 500 s' log
holds 'file stale=500:short' no

echo '  {if file:short}' >template
check 'an indented condition is told why' grep 'no blank before it' \
	<("${lcdctl[@]}" status template 2>&1)

check 'the template is named once' grep 'name the template once' \
	<("${lcdctl[@]}" status -f template other 2>&1)

eventually() {
	for _ in $(seq 600); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

# A command's second run shows that its template has been on the screen.
has_run_twice() {
	[ -e "$1" ] && [ "$(wc -l <"$1")" -ge 2 ]
}

echo 'first{command every=0.2:echo >>first}' >live
"${lcdctl[@]}" status live >screen 2>log &
check 'a template runs' eventually has_run_twice first
echo 'second{command every=0.2:echo >>second}' >live
check 'and is replaced when it is saved' eventually has_run_twice second
echo '{third}' >live
check 'an error is reported' eventually grep "live, line 1: no value has the name 'third'" log
kill $!
wait $!
check 'and leaves the last good screen' same "$? $(rows <screen)" '0 second'
finish
