#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The manual, the overlays, the bindings and the driver say the same.

# shellcheck source=selftests/overlays/common.sh
. "$(dirname "$0")/common.sh"

manual=$top/Documentation

# What is on pins 1 to 40 of the header
header=(none 3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND
	9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21)

# The first column of the tables in the sections that the overlay's row links to
documented_parameters() {
	awk -v overlay="\`\`$1\`\`" '
		$1 == overlay && /_$/	{ for (i = 2; i <= NF; i++) linked[$i] }
		/^---+$/		{ section = title "_" }
		/^=+ =+$/		{ width = length($1); rules++ }
		/^``/ && rules % 3 == 2 && section in linked { print substr($0, 1, width) }
					{ title = $0 }' "$manual/overlays.rst" |
		tr -d '`' | xargs -n1 | sort -u
}

# signal_pins TREE NODE PROPERTY STRIDE SIGNAL...: "SIGNAL BCM" for each but "-"
signal_pins() {
	local stride=$4 at=$(($4 > 1)) cells signal

	read -ra cells < <(fdtget "$1" "$2" "$3")
	for signal in "${@:5}"; do
		[ "$signal" = - ] || [ -z "${cells[at]:-}" ] || echo "$signal ${cells[at]}"
		at=$((at + stride))
	done
}

# bus_pins TREE BUS SIGNAL...: those of the pin group that the bus uses
bus_pins() {
	local gpio used group

	used=$(fdtget "$1" "$2" pinctrl-0)
	gpio=$(fdtget "$1" /__symbols__ gpio)
	for group in $(fdtget -l "$1" "$gpio"); do
		[ "$(fdtget -d 0 "$1" "$gpio/$group" phandle)" != "$used" ] ||
			signal_pins "$1" "$gpio/$group" brcm,pins 1 "${@:3}"
	done
}

# The pins that the overlay uses on Debian's Pi 3, and those that a switch adds
pins() {
	local tree=$work/merged.dtb overlay=$built/$1.dtbo node option

	node=$(display "$pi3" "$1")
	case $node in
	*/i2c@*)
		option=$(fdtget "$overlay" /__symbols__ gpio_bus)
		bus_pins "$tree" "${node%/*}" SDA SCL
		signal_pins "$overlay" "$option" sda-gpios 3 SDA
		signal_pins "$overlay" "$option" scl-gpios 3 SCL
		;;
	*/spi@*)
		bus_pins "$tree" "${node%/*}" - SDI SCK
		signal_pins "$tree" "${node%/*}" cs-gpios 3 SPISS
		;;
	*/serial@*)
		bus_pins "$tree" "${node%/*}" RX
		;;
	*)
		option=$(fdtget "$overlay" /__symbols__ wide)
		signal_pins "$tree" "$node" data-gpios 3 DB{4..7}
		signal_pins "$tree" "$node" rs-gpios 3 RS
		signal_pins "$tree" "$node" enable-gpios 3 E1 E2
		signal_pins "$overlay" "$option" data-gpios 3 DB{0..7}
		;;
	esac | sort -u
}

# wiring_table OVERLAY [PATTERN]: "SIGNAL HEADER BCM" from the first table after the
# overlay's first mention, but for the rows that match
wiring_table() {
	awk -F '[=,]' -v overlay="$1" -v but="${2:-^$}" '
		$1 ~ /^ +dtoverlay$/ && $2 == overlay	{ found = 1 }
		found && /^=+ / && ++rules == 3		{ exit }
		rules == 2 && $0 !~ but && substr($0, 15, 1) ~ /[0-9]/ {
			split($0, word, " ")
			print (word[1] == "E" ? "E1" : word[1]), word[3], word[4]
		}' "$manual/wiring.rst"
}

wiring_agrees() {
	local pin bcm

	while read -r _ pin bcm; do
		same "pin $pin is $bcm" "pin $pin is ${header[pin]}" || return
	done < <(wiring_table "$1")
	diff <(wiring_table "$1" | awk '$3 ~ /^[0-9]+$/ { print $1, $3 }' | sort) <(pins "$1")
}

# backlight_is_safe MODULE MILLIAMPERES VOLTS: with the datasheet's highest current
# and lowest forward voltage, and the highest supply
backlight_is_safe() {
	awk -v module="$1" -v limit="$2" -v forward="$3" '
		index($0, module) == 1 && $NF == "W" {
			drop = 5.25 - forward
			ohms = $(NF - 3)
			current = int(1000 * drop / ohms + 0.5)
			print current " mA, " drop * drop / ohms " W"
			safe = current <= limit && 2 * drop * drop / ohms <= $(NF - 1)
		}
		END { exit !safe }' "$manual/wiring.rst"
}

# Each config.txt line in a page fits, and has only its overlay's parameters.
examples_work() {
	local overlay='' line words word

	while read -r line; do
		IFS=, read -ra words <<<"${line#*=}"
		if [[ $line = dtoverlay=* ]]; then
			overlay=${words[0]}
			words=("${words[@]:1}")
		fi
		echo "$line"
		[[ $overlay = textlcd* && $line != dtparam=audio=* ]] || continue
		[ ${#line} -le 98 ] && apply "$pi3" "$overlay" >/dev/null || return
		for word in "${words[@]}"; do
			parameters "$overlay" | grep -x -- "${word%%=*}" || return
		done
	done < <(grep -hoE '^ *dt(overlay|param)=[^ ]*' "$top/README.md" "$manual"/*.rst)
	[ -n "$overlay" ]
}

# drawing_agrees NAME OVERLAY: the drawing's labels name the pins that the table always needs
drawing_agrees() {
	diff <(sed -n 's|.*>\([A-Z][A-Z0-9/]*\): pin \([0-9]*\)<.*|\1 \2|p' "$manual/pictures/$1.svg" |
		sed 's/^E /E1 /' | sort) <(wiring_table "$2" '8bit|i2c_gpio' | cut -d ' ' -f 1,2 | sort)
}

# The channel's node is where Raspberry Pi's overlay i2c-mux puts it.
reaches_multiplexer() {
	local line channel=/soc/i2c@7e804000/mux@70/i2c@2

	line=$(sed -n 's/^ *dtoverlay=textlcd/textlcd/p' "$manual/elsewhere.rst")
	cp "$pi3" "$work/mux.dtb"
	fdtput -cp "$work/mux.dtb" $channel
	same "$(display "$work/mux.dtb" "$line")" $channel/display@27
}

# own_properties PATH...: the names with our prefix, but for the compatibles
own_properties() {
	grep -rhoE 'textlcd,[a-z0-9-]+' "$@" | sort -u |
		grep -Ev 'textlcd,(hd44780|aip31068|charlcd-size)'
}

for overlay in "${overlays[@]}"; do
	check "$overlay: parameters" \
		diff <(parameters "$overlay") <(documented_parameters "$overlay")
	check "$overlay: wiring" wiring_agrees "$overlay"
done
check "the drawing of a backpack" drawing_agrees wiring-backpack textlcd-pcf8574
check "the drawing of a display on GPIO" drawing_agrees wiring-gpio textlcd
check "a display behind a multiplexer" reaches_multiplexer
check "CFAH2004D: backlight" backlight_is_safe CFAH2004D 240 4.0
check "BTHQ 21603V: backlight" backlight_is_safe "BTHQ 21603V" 20 3.9
check "BTHQ 42008VSS: backlight" backlight_is_safe "BTHQ 42008VSS" 80 3.9
check "NHD-0440AZ: backlight" backlight_is_safe NHD-0440AZ 500 3.6
check "the config.txt lines in the manual and the README" examples_work
check "the overlays can set every property in the bindings" \
	diff <(own_properties "$top/dts") <(own_properties "$manual/devicetree")
check "the bindings have every property that the driver names" \
	diff <(own_properties --include='*.c' "$top/driver") <(own_properties "$manual/devicetree")
finish
