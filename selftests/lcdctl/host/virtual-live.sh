#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# lcdctl --virtual in a terminal, under an interactive shell. tmux says what the user sees.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

export LC_ALL=C.UTF-8
unset NO_COLOR TMUX
trap 'terminal kill-server; rm -rf "$work"' EXIT

terminal() {
	tmux -u -S "$work/socket" -f /dev/null "$@"
}

# await COMMAND...: it must come to succeed
await() {
	local end=$((SECONDS + 60))

	until "$@" >/dev/null; do
		((SECONDS < end)) || { "$@"; return; }
		sleep 0.05
	done
}

# All that the terminal has, with what has scrolled away, but without empty lines
contents() {
	terminal capture-pane -p -S - "$@" | grep .
}

is() {
	same "$(contents)" "$(printf '%s\n' "$@")"
}

ends_with() {
	local wanted

	wanted=$(printf '%s\n' "$@")
	same "$(contents | tail -n "$(wc -l <<<"$wanted")")" "$wanted"
}

has() {
	contents -e | grep -F -- "$1" || ! contents
}

type_line() {
	terminal send-keys -l -- "$1" \; send-keys Enter
}

# start COLUMNS LINES COMMAND: a new terminal, in which the command is typed as "run"
start() {
	printf '%s\n' "PS1='$ '; HISTFILE=; cd '$work'; PATH='$O':\$PATH" \
		"alias run=${3@Q}" >"$work/rc"
	terminal new-session -d -x "$1" -y "$2" bash --rcfile "$work/rc" -i
	await is '$' && type_line run
}

# text ROW: a display of 8x1 as text, with its caption
text() {
	printf '┌────────┐\n│%-8s│\n└────────┘\n%s' "$1" "$caption"
}

caption='8x1, ROM a00, 0 of 8 slots'
small='lcdctl --virtual --size 8x1'
follow="$small print --follow"
# An arrow, which looks different when mirrored or upside down
printf '\e[LG01f1814120100000a;\0' >"$work/arrow"
rule=$(printf '─%.0s' {1..7})

# The cursor shows, lines wrap, no colour is left, and the shell's prompt is on the last line.
is_sound() {
	type_line 'echo "status $?"'
	await ends_with "status $1" '$' &&
		same "$(terminal display -p '#{cursor_flag}#{wrap_flag}#{alternate_on}')" 110 &&
		same "$(contents -e | tail -n 1)" '$'
}

dot_for_dot() {
	start 80 24 'lcdctl --virtual --size 1x1 print --raw <arrow'
	await is '$ run' "┌$rule┐" '│ ██▀▀▀ │' '│ █ ▀▄  │' '│     ▀ │' '│  ▄ ▄  │' "└$rule┘" \
		'1x1, ROM a00, 1 of 8 slots' '$' && is_sound 0
}

narrow_dots() {
	start 9 24 'lcdctl --virtual --size 1x1 print --raw <arrow'
	await is '$ run' '┌────┐' '│ █▀▘│' '│ ▌▚ │' '│   ▘│' '│ ▗▗ │' '└────┘' '1x1, ROM' '$'
}

ascii() {
	start 80 24 'LC_ALL=C lcdctl --virtual --size 1x1 print --raw <arrow'
	await is '$ run' +-------+ '| 88""" |' '| 8 "o  |' '|     " |' '|  o o  |' +-------+ \
		'1x1, ROM a00, 1 of 8 slots' '$'
}

# Seven lines have no room for dots.
typing_and_messages() {
	local warning

	warning=$(PATH=$O:$PATH $follow 2>&1 >/dev/null <<<$'one\n123456789')
	start 100 7 "$follow"
	await is '$ run' "$(text '')" && type_line one && await is '$ run' one "$(text one)" &&
		type_line 123456789 &&
		await is '$ run' one 123456789 "$warning" "$(text 12345678)" &&
		terminal send-keys C-d && await ends_with "$(text 12345678)" '$' && is_sound 0
}

errors_of_a_child() {
	echo 'until [ -e go ]; do sleep 0.1; done; seq 2 >&2; echo done' >"$work/child"
	echo '{command timeout=99:sh child}' >"$work/template"
	start 80 7 "$small status --file template"
	await has "$caption" && touch "$work/go" &&
		await is '$ run' "lcdctl: command 'sh child': it wrote to standard error" \
			'        1' '        2' "$(text 'done')"
}

own_output() {
	start 120 7 "$small test rows"
	await ends_with 'Press Enter to go on.' "$(text 0abcdef0)" && has 'You should see' &&
		terminal send-keys Enter && await ends_with 'Press Enter to go on.' "$(text 0abcdef0)" '$'
}

interrupt() {
	start 80 7 "$small clock --format tick"
	await is '$ run' "$(text tick)" && terminal send-keys C-c &&
		await is '$ run' '^C' "$(text tick)" '$' && is_sound 0
}

suspend_and_resume() {
	start 80 7 "$small marquee --interval 60000 standstill"
	await is '$ run' "$(text standsti)" && terminal send-keys C-z && await ends_with '$' &&
		has Stopped && fails has standsti│ && is_sound 148 &&
		type_line fg && await ends_with "$(text standsti)"
}

background() {
	start 80 7 "$small status --file busy &"
	await test -e "$work/ran" && fails has "$caption" &&
		type_line fg && await ends_with "$(text back)"
}

resize() {
	start 80 7 "NO_COLOR=1 $follow"
	await is '$ run' "$(text '')" && terminal resize-window -y 24 &&
		await has "│$(printf '%49s' '')│" && same "$(contents | wc -l)" 8 &&
		terminal resize-window -x 60 -y 7 && await is '$ run' "$(text '')"
}

tiny() {
	start 8 3 'lcdctl --virtual print --follow --truncate'
	await has │ && type_line one && type_line two && await is '$ run' one two '│one' '│two' &&
		terminal send-keys C-c && await ends_with '$'
}

colors() {
	start 80 7 "$small backlight --color red 50%; $small contrast 0"
	await ends_with "$caption, contrast 0%" '$' && has "$caption, backlight 50%, #ff0000" &&
		has '48;5;131m' && has '38;5;149m' && is_sound 0
}

no_color() {
	start 80 7 "NO_COLOR=1 $small print plain"
	await is '$ run' "$(text plain)" '$' && same "$(contents -e)" "$(contents)"
}

dumb() {
	local caption=''

	start 80 24 "TERM=dumb $follow"
	await has └ && type_line one && await is '$ run' "$(text '')" one "$(text one)" &&
		terminal send-keys C-d && await is '$ run' "$(text '')" one "$(text one)" '$'
}

# The shell's line editor is sound only if the terminal is left as it was found.
arrows_drive_a_menu() {
	start 80 7 "echo \"\$(seq 3 | $small menu) \$($small key)\"; stty -a | grep -o ' icanon'"
	await has '>1' && terminal send-keys Down Down Up && await has '>2' &&
		terminal send-keys Enter && await eval 'terminal send-keys Escape; has "2 back"' &&
		await has ' icanon'
}

arrows_turn_pages_after_a_suspension() {
	printf 'one\n---\ntwo\n' >"$work/pages"
	start 80 7 "$small status --page-time 0 pages"
	await has one && terminal send-keys C-z && await has Stopped && type_line fg &&
		await ends_with "$(text one)" && terminal send-keys Right && await has two
}

# The shell's line editor switches icrnl off too, and lcdctl does not.
is_raw() {
	stty -a -F "$(terminal display-message -p '#{pane_tty}')" | xargs | grep ' icrnl.* -icanon'
}

a_key_comes_after_a_suspension() {
	start 80 7 "$small key"
	await is_raw && terminal send-keys C-z && await has Stopped && type_line fg &&
		await ends_with "$small key" && terminal send-keys Left && await has left
}

echo '{command:sleep 0.2; touch ran; echo back}' >"$work/busy"
for test in dot_for_dot narrow_dots ascii typing_and_messages errors_of_a_child own_output \
	interrupt suspend_and_resume background resize tiny colors no_color dumb \
	arrows_drive_a_menu arrows_turn_pages_after_a_suspension a_key_comes_after_a_suspension; do
	terminal start-server \; set -g exit-empty off \; set -g status off
	check "${test//_/ }" $test
	terminal kill-session
done
finish
