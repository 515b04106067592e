# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for lcdctl. Commands, options and displays come from the tool itself.

# Prints the options in the help on standard input; with "valued", only those that take a value.
_lcdctl_options()
{
	local line pattern='^  ((-[a-zA-Z]),|   ) (--[a-z0-9-]+)( [A-Z])?'

	while IFS= read -r line; do
		[[ $line =~ $pattern ]] || continue
		if [[ $1 != valued ]]; then
			echo "${BASH_REMATCH[3]}"
		elif [[ ${BASH_REMATCH[4]} ]]; then
			echo "${BASH_REMATCH[2]} ${BASH_REMATCH[3]}"
		fi
	done
}

_lcdctl_commands()
{
	local line

	"$1" --help | while IFS= read -r line; do
		[[ $line =~ ^\ \ ([a-z]+)\ \ +[A-Z] ]] || continue
		echo "${BASH_REMATCH[1]}"
	done
}

_lcdctl_ports()
{
	compgen -G '/dev/serial[0-9]*'
	compgen -G '/dev/tty[A-Z]*'
}

# Prints the words that lcdctl lists when this command line ends in a wrong one. It opens nothing.
_lcdctl_accepted()
{
	local words pattern=" must be (.*), not '[?]'"

	[[ $("$@" '?' 2>&1 </dev/null) =~ $pattern ]] || return
	IFS=', ' read -ra words <<<"${BASH_REMATCH[1]/ or / }"
	printf '%s\n' "${words[@]}"
}

# Prints the choices after an option, or after a command and its arguments so far.
_lcdctl_choices()
{
	case $2 in
	-d | --device)
		compgen -G '/dev/lcd[0-9]*'
		cat /sys/class/textlcd/*/label 2>/dev/null
		;;
	--serial | attach | doctor | 'serial rescue') _lcdctl_ports ;;
	detach) compgen -G '/dev/lcd[0-9]*'; _lcdctl_ports ;;
	--baud | 'serial baud') printf '%s\n' 300 1200 2400 9600 14400 19200 57600 115200 ;;
	--rom | rom) printf '%s\n' a00 a02 st0b cyrillic st7032 ;;
	--model) _lcdctl_accepted "$1" --i2c 0:0x27 info --model ;;
	--size) printf '%s\n' 8x1 8x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 40x4 ;;
	-a | --align) printf '%s\n' left center right ;;
	--type) _lcdctl_accepted "$1" setup --dry-run --type ;;
	--for) echo forever ;;
	--status) printf '%s\n' yes no ;;
	--color)
		printf '%s\n' white red green blue yellow cyan magenta orange purple violet pink teal black
		;;
	--encoding) printf '%s\n' UTF-8 UTF-16{,LE,BE} WINDOWS-125{0,1,2} ISO-8859-{1,15} ;;
	backlight | display) printf '%s\n' on off ;;
	cursor*) printf '%s\n' home left right off underline blink both ;;
	shift) printf '%s\n' left right reset ;;
	mode*) printf '%s\n' {wrap,scroll,utf8,autoshift}={on,off} direction={left,right} ;;
	glyph) printf '%s\n' set get list names release ;;
	'glyph set' | 'glyph get') printf '%s\n' {0..7} ;;
	'glyph set '[0-7]) "$1" glyph names ;;
	'glyph release'*) printf '%s\n' {0..7} all ;;
	serial) printf '%s\n' baud address show rescue ;;
	'serial show') printf '%s\n' firmware baud address ;;
	test*) printf '%s\n' lines wires contrast rows halves glyphs red green blue rom ;;
	esac
}

_lcdctl()
{
	local tool=$1 word choice choices help option='' current='' operands='' words

	# Unlike COMP_WORDS, this keeps NAME=VALUE together.
	read -ra words <<<"${COMP_LINE:0:COMP_POINT}"
	if [[ ${COMP_LINE:COMP_POINT-1:1} != ' ' ]]; then
		current=${words[-1]}
		unset 'words[-1]'
	fi

	help=$("$tool" --help 2>/dev/null)
	for word in "${words[@]:1}"; do
		if [[ $option ]]; then
			option=
		elif [[ $word != -* ]]; then
			[[ $operands ]] || help+=$'\n'$("$tool" --help -- "$word" 2>/dev/null)
			operands+=${operands:+ }$word
		elif [[ " $(_lcdctl_options valued <<<"$help") " == *[[:space:]]"$word"[[:space:]]* ]]; then
			option=$word
		fi
	done
	if [[ $current == --*=* ]]; then
		option=${current%%=*}
		current=${current#*=}
	fi

	if [[ $option == -f || $option == --file || $option == --input ]]; then
		compopt -o filenames 2>/dev/null
		choices=$(compgen -f -- "$current")
	elif [[ ! $option && $current == -* ]]; then
		choices=$(_lcdctl_options all <<<"$help")
	elif [[ $option || $operands ]]; then
		choices=$(_lcdctl_choices "$tool" "${option:-$operands}")
	else
		choices=$(_lcdctl_commands "$tool")
	fi

	# Not compgen -W, which would expand what a label holds.
	COMPREPLY=()
	while IFS= read -r choice; do
		[[ $choice && $choice == "$current"* ]] || continue
		[[ $current == *=* ]] && choice=${choice#*=}
		[[ $option == -d || $option == --device ]] && printf -v choice %q "$choice"
		COMPREPLY+=("$choice")
	done <<<"$choices"
}

complete -F _lcdctl lcdctl
