#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# radio.sh [--input DEVICE]...: a radio with one knob. MPD plays, and each of its saved
# playlists is a station. Turning sets the volume, and pressing opens the menu.

lcdctl status - <<'END' &
{command every=2 scroll:mpc current}
{command every=1:mpc volume} {fill}{time}
END
trap 'kill $!' EXIT
trap exit INT TERM

while key=$(lcdctl key "$@"); do
	case $key in
	up) mpc -q volume -5 ;;
	down) mpc -q volume +5 ;;
	select)
		case $(lcdctl menu --for 30 "$@" Stations 'Shut down' Back) in
		Stations)
			choice=$(mpc lsplaylists |
				lcdctl menu --for 30 --title Stations --default "${station:-none}" "$@") &&
				station=$choice && mpc -q clear && mpc -q load -- "$station" && mpc -q play
			;;
		'Shut down')
			[ "$(lcdctl menu --for 30 --title 'Shut down?' "$@" No Yes)" = Yes ] &&
				systemctl poweroff
			;;
		esac
		;;
	esac
done
