#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# What lcdctl does without a display: --help, wrong usage, and that the man page
# and the completion agree with the command table.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"
# shellcheck source=userspace/lcdctl/lcdctl.bash
. "$top/userspace/lcdctl/lcdctl.bash"

lcdctl=$O/lcdctl
man=$top/userspace/lcdctl/lcdctl.1
table=$(sed -n 's/^\t&\(.*\)_command,$/\1/p' "$top/userspace/lcdctl/commands/command.c")
# A new pseudo-terminal that nobody reads stands for a serial port.
nowhere=(--serial /dev/ptmx)

long_options() {
	sed 's/\\-/-/g' | grep -o -- '--[a-z][a-z0-9-]*' | sort -u
}

# options [COMMAND]: those that --help lists
options() {
	"$lcdctl" --help "$@" | sed -n 's/^  \(-., \|    \)\(--[a-z0-9-]*\).*/\2/p' | sort
}

# section HEADING: that part of the man page
section() {
	awk -v name="$1" '$1 == ".SH" || ($1 == ".SS" && $2 ~ /^[a-z]/) { on = $2 == name } on' "$man"
}

# complete_line WORDS: what the completion offers at the end of "lcdctl WORDS"
complete_line() {
	COMP_LINE="lcdctl $1"
	COMP_POINT=${#COMP_LINE}
	_lcdctl "$lcdctl"
	printf '%s\n' "${COMPREPLY[@]}"
}

has_help() {
	local help

	help=$("$lcdctl" "$1" --help) &&
		grep -A1 '^Example:' <<<"$help" | grep -w "$1" && ! grep '.\{81\}' <<<"$help"
}

man_has_options() {
	local text wanted

	text=$(section "$1")
	wanted=$(options "$1")
	[[ $text != *'options of FIELDS'* ]] || text+=$(section FIELDS)
	same "$(comm -23 <(echo "$wanted") <(long_options <<<"$text"))" '' &&
		same "$(section "$1" | grep -A1 '^\.T[PQ]' | long_options | grep -vxF "$wanted")" ''
}

# completes_choices WORDS: it offers the very words that lcdctl asks for after a wrong one
completes_choices() {
	local asked

	# shellcheck disable=SC2086 # a list of words
	asked=$("$lcdctl" $1 '?' 2>&1 | sed -n "s/.* must be \(.*\), not '?'/\1/p")
	[ -n "$asked" ] &&
		same "$(complete_line "$1 " | sort)" "$(tr -s ', ' '\n' <<<"${asked/ or / }" | sort)"
}

# wrong_usage MESSAGE ARGUMENT...
wrong_usage() {
	local output

	output=$("$lcdctl" "${@:2}" 2>&1 >/dev/null </dev/null)
	same $? 2 && grep -F -- "$1" <<<"$output" && grep -q "^Try 'lcdctl .*--help'" <<<"$output"
}

# What is said to run until stopped is listed as such, and so has its manners tested.
lists_lasting() {
	local help

	help=$("$lcdctl" "$1" --help)
	! grep -Ei -e '--(follow|watch|foreground) ' -e 'until stopped' <<<"$help" ||
		grep -A1 '^Runs until stopped:' <<<"$help" | grep "^  lcdctl $1"
}

# means SHORT LONG: given a wrong value, both lines get one complaint, which names the option
means() {
	local short long

	# shellcheck disable=SC2086 # lists of words
	short=$("$lcdctl" $1 '?' 2>&1 </dev/null) long=$("$lcdctl" $2 '?' 2>&1 </dev/null)
	same "$short" "$long" && grep -e "${2##* }" <<<"$long"
}

check 'version' same "$("$lcdctl" --version)" "lcdctl $VERSION"
check 'help lists the commands' same "$("$lcdctl" -h | awk '/^  [a-z]+  / { print $1 }')" "$table"
check 'man has the commands' same "$(awk '$1 == ".SS" && $2 ~ /^[a-z]/ { print $2 }' "$man")" "$table"
check 'man has the common options' same "$(section OPTIONS | long_options)" "$(options)"
check 'man is well formed' same "$(groff -man -ww -z "$man" 2>&1)" ''
check 'completion has the commands' same "$(complete_line '')" "$table"

for command in $table; do
	check "$command: help" has_help "$command"
	check "$command: lasting" lists_lasting "$command"
	check "$command: man" man_has_options "$command"
	check "$command: completion" same "$(complete_line "$command --" | sort)" \
		"$({ options; options "$command"; } | sort)"
done

for words in display shift rom glyph serial test 'serial baud' 'serial show' \
	"${nowhere[*]} cursor" "${nowhere[*]} print --align" "${nowhere[*]} info --rom" \
	'backlight --color' 'setup --dry-run --type' '--i2c 99:0x27 info --model'; do
	check "completion after $words" completes_choices "$words"
done
check 'completion skips values' same "$(complete_line '-d mode glyph set 0 he')" heart
check 'completion after =' same "$(complete_line 'mode wrap=on direction=l')" left
check 'completion of --option=' same "$(complete_line 'print --align=r')" right

check 'no command' wrong_usage 'no command'
check 'unknown command' wrong_usage "unknown command 'paint'" paint
check 'unknown option' wrong_usage "unknown option '--wrap'" clear --wrap
check 'missing value' wrong_usage "'--row' needs a value" print --row
check 'missing argument' wrong_usage 'serial needs' serial
check 'extra argument' wrong_usage "unexpected argument 'now'" repair now
check 'two displays' wrong_usage 'exclude each other' -d 0 "${nowhere[@]}" clear
check 'a message holds no escape' wrong_usage "'?[2J'" $'\e[2J'
check 'nor one of eight bits' wrong_usage "'?2J?'" $'\xc2\x9b2J\x9b'
check 'an empty value' wrong_usage 'is empty' --serial '' clear
check 'a value for a switch' wrong_usage 'takes no value' print --wrap=no

check '--in is --interval' means 'marquee x --in' 'marquee x --interval'
check '--col is --column' means "${nowhere[*]} print x --col" "${nowhere[*]} print x --column"
check '--col is --color' means 'backlight --col' 'backlight --color'
check '--clear-t is --clear-time' means "${nowhere[*]} big 1 --clear-t" "${nowhere[*]} big 1 --clear-time"
check 'and --clear before a command' wrong_usage '--clear-time is for' "${nowhere[@]}" --clear 9 info
check 'but not after one' wrong_usage "unknown option '--clear'" "${nowhere[@]}" big --clear 12 34
check '--line is not --linear' wrong_usage "unknown option '--line'" marquee --line 2 text
check 'an ambiguous one' wrong_usage "'--ro' is ambiguous: --rom or --row" print --ro 1
check 'a common option does not give way' wrong_usage '--i2c or --interval' marquee x --i 1
check 'an unknown letter' wrong_usage "unknown option '-x'" print -x
check 'a letter without its value' wrong_usage "'-d' needs a value" print -d
check 'an option holds no escape' wrong_usage "'--?[2J'" $'--\e[2J'
check 'a negative number is an argument' grep -F -- '-5 -.5' <("$lcdctl" --virtual print -5 -.5)
check 'so is all after --' grep -F -- 'a --row -h' <("$lcdctl" print a --virtual -- --row -h)

for size in 20X4 20×4 '20 x 4' '20*4' 2004; do
	check "--size $size" same "$("$lcdctl" "${nowhere[@]}" --size "$size" info --json |
		jq -c '[.columns, .rows]')" '[20,4]'
done
check 'half a size' wrong_usage 'columns and rows' "${nowhere[@]}" --size 20x info

# The guests lack this encoding. Here a pair of bytes gives a kana and a mark, in a cell each.
kana() {
	printf 'a\xa4\xf7z\n' | timeout 20 "$lcdctl" "${nowhere[@]}" print --encoding EUC-JISX0213 "$@" 2>&1
	echo "status $?"
}

check 'two characters from one sequence' same "$(kana --width 4)" 'status 0'
check 'and no fewer' grep 'wider than a row' <(kana --width 3)

check 'JSON is well formed' same "$("$lcdctl" "${nowhere[@]}" info --json | jq .columns)" 20
check 'SVG is well formed' xmllint --noout <("$lcdctl" "${nowhere[@]}" show --svg)
finish
