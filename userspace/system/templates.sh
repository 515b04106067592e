# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Up to version 1.2.0, lcdctl guessed a template's encoding. This converts the templates that
# needed the guess. "activate" reads this file, and the package's postinst has a copy.

# released_encoding FILE: print what version 1.2.0 took it for, unless that is UTF-8
released_encoding() {
	od -An -v -tu1 -w2 -N4096 "$1" | awk '
		NR <= 2 { start = start $1 " " $2 " " }
		NF == 2 { pairs++; even += !$1; odd += !$2 }
		END {
			if (start ~ /^(255 254 0 0|0 0 254 255) /) print "UTF-32"
			else if (start ~ /^(255 254|254 255) /) print "UTF-16"
			else if (2 * odd > pairs && 8 * even < pairs) print "UTF-16LE"
			else if (2 * even > pairs && 8 * odd < pairs) print "UTF-16BE"
			else exit 1
		}' && return
	# A file that also has UTF-8 beyond ASCII was refused.
	iconv -f UTF-8 -t UTF-8 "$1" >/dev/null 2>&1 ||
		iconv -c -f UTF-8 -t UTF-8 "$1" 2>/dev/null | LC_ALL=C grep -qaP '[\x80-\xff]' ||
		echo WINDOWS-1252
}

# sets PATTERN FILE: whether a line that is no comment matches
sets() {
	LC_ALL=C grep -qsE "^[[:space:]]*[^#;[:space:]].*$1" "$2"
}

# settings_naming ROOT NAME: print the services' files that give lcdctl this file's path
# A script or a file of settings that they name otherwise would be spoilt by the mark.
settings_naming() {
	name=$(printf '%s\n' "$2" | LC_ALL=C sed 's/[][\\.*^$+?(){}|]/\\&/g')
	LC_ALL=C grep -lsE "^[^#;]*(OPTIONS=|lcdctl |--file).*/etc/textlcd/$name([[:space:]\"']|\$)" \
		"$1"/etc/textlcd/*.conf "$1"/etc/systemd/system/textlcd-status@*.d/*.conf
}

# names_encoding ROOT NAME: whether a service that may show this template has --encoding
# Which display has a label is not known here.
names_encoding() {
	{
		settings_naming "$1" "$2" || true
		printf '%s\n' "$1/etc/textlcd/${2%.status}.conf" "$1"/etc/textlcd/textlcd-by*.conf \
			"$1/etc/systemd/system/textlcd-status@${2%.status}.service.d"/*.conf \
			"$1"/etc/systemd/system/textlcd-status@.service.d/*.conf \
			"$1"/etc/systemd/system/textlcd-status@textlcd-by*.d/*.conf
	} | while read -r settings; do
		! sets --en "$settings" || echo "$settings"
	done | grep -q .
}

# leave_template FILE ENCODING REASON
leave_template() {
	echo "textlcd: $1 is not UTF-8, and stays as it is: $3." >&2
	echo "         If it shows wrongly, save it as UTF-8. 'iconv -f $2 -t UTF-8' converts it." >&2
}

# replace_template FILE ENCODING
# The mark overrides --encoding, and lets a running service of either version follow the change.
replace_template() {
	(umask 077 && printf '\357\273\277' >"$1.new-utf8") &&
		iconv -f "$2" -t UTF-8 "$1" >>"$1.new-utf8" &&
		cp --attributes-only --preserve=mode,ownership "$1" "$1.new-utf8" &&
		cp -p "$1" "$1.before-utf8" &&
		sync "$1.new-utf8" "$1.before-utf8" &&
		mv "$1.new-utf8" "$1"
}

# convert_template ROOT NAME
convert_template() {
	file=$(realpath "$1/etc/textlcd/$2")
	encoding=$(released_encoding "$file")

	[ -n "$encoding" ] || return 0
	if [ "$encoding" != UTF-16 ] && [ "$encoding" != UTF-32 ] && names_encoding "$1" "$2"; then
		leave_template "$file" "$encoding" "a status service has --encoding"
	elif [ "${file#"$(realpath "$1/etc/textlcd")"/}" = "$file" ]; then
		leave_template "$file" "$encoding" "only the link $2 is in /etc/textlcd"
	elif [ -e "$file.before-utf8" ] && ! cmp -s "$file" "$file.before-utf8"; then
		leave_template "$file" "$encoding" "it was converted once before"
	elif ! iconv -f "$encoding" -t UTF-8 "$file" >/dev/null 2>&1; then
		leave_template "$file" "$encoding" "it is not $encoding either"
	elif replace_template "$file" "$encoding"; then
		echo "textlcd: converted $file from $encoding to UTF-8"
		echo "         The old file is $file.before-utf8."
	else
		rm -f "$file.new-utf8" || true
		cmp -s "$file" "$file.before-utf8" || rm -f "$file.before-utf8" || true
		leave_template "$file" "$encoding" "it cannot be replaced"
	fi
}

# convert_templates ROOT: ROOT is empty for this system
convert_templates() {
	for template in "$1"/etc/textlcd/*; do
		[ -f "$template" ] || continue
		case $template in
		*.status) ;;
		*) settings_naming "$1" "${template##*/}" | grep -q . || continue ;;
		esac
		convert_template "$1" "${template##*/}"
	done
}
