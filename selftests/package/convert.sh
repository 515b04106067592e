#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Files whose encoding version 1.2.0 guessed: installing converts the templates in /etc/textlcd,
# and the changelog has a step for the others.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

root="$work/a root"
etc=$root/etc/textlcd
text=$'Küche “21°”\r\n{command:echo ok} €\r\n'
screen=$'Küche “21°”\nok €'

begin() {
	rm -rf "$root"
	mkdir -p "$etc"
}

# save FILE ENCODING [MARK]
save() {
	printf '%b%s' "${3:+\\xef\\xbb\\xbf}" "$text" | iconv -f UTF-8 -t "$2" >"$1"
}

convert() {
	DESTDIR=$root "$top/userspace/system/activate" convert >"$work/log" 2>&1
}

# shows FILE [OPTION...]: a warning counts as a difference
shows() {
	same "$("$O/lcdctl" --virtual status --once "$@" 2>&1 | sed '1d;$d;s/ *│$//;s/^│//')" \
		"$screen"
}

state() {
	find "$root" "$work/home" ! -type d -printf '%p %i %C@\n' | sort
}

# leaves REASON
leaves() {
	local before

	before=$(state)
	convert && same "$(state)" "$before" && grep "$1" "$work/log"
}

mkdir "$work/home"
for form in WINDOWS-1252 UTF-16{LE,BE} 'UTF-'{16,32}{LE,BE}' marked'; do
	begin
	read -r encoding mark <<<"$form"
	save "$etc/lcd0.status" "$encoding" "$mark"
	cp "$etc/lcd0.status" "$work/old"
	check "$form: needs converting" fails shows "$etc/lcd0.status"
	check "$form: is converted" convert
	check "$form: shows as it did" shows "$etc/lcd0.status"
	check "$form: the old file is kept" cmp "$work/old" "$etc/lcd0.status.before-utf8"
done
check "the user is told" grep 'The old file is .*/lcd0.status.before-utf8' "$work/log"
before=$(state)
convert
check "installing again changes and says nothing" same "$(state)$(cat "$work/log")" "$before"
save "$etc/lcd0.status" WINDOWS-1252
check "a template is converted only once" leaves 'converted once before'

begin
save "$etc/lcd0.status" UTF-8
save "$etc/lcd1.status" UTF-8 marked
printf 'K\xc3\xbcche \xb0C\n' >"$etc/mixed.status"
: >"$etc/empty.status"
ln -s nowhere "$etc/dangling.status"
save "$etc/notes" WINDOWS-1252
printf 'OPTIONS=--label K\xfcche\n' >"$etc/ttyUSB0.conf"
before=$(state)
check "other files are no obstacle" convert
check "and stay as they are" same "$(state)$(cat "$work/log")" "$before"
printf 'a\x81b\n' >"$etc/lcd2.status"
check "so does one that was refused" leaves 'not WINDOWS-1252 either'

for settings in textlcd/{lcd0,'textlcd-by\x2dlabel-door'}.conf \
	systemd/system/textlcd-status@{,lcd0}.service.d/override.conf; do
	begin
	save "$etc/lcd0.status" WINDOWS-1250
	echo 'OPTIONS=--enc=cp1250' | install -D -m 644 /dev/stdin "$root/etc/$settings"
	check "--encoding in $settings keeps the template" leaves 'has --encoding'
done
save "$etc/lcd0.status" UTF-16LE marked
convert
check "a mark still overrides --encoding" shows "$etc/lcd0.status" --encoding cp1250

begin
save "$etc/lcd0.status" WINDOWS-1252
save "$etc/my screen" WINDOWS-1252
save "$etc/shared.txt" WINDOWS-1252
ln -s shared.txt "$etc/lcd2.status"
ln -s shared.txt "$etc/lcd3.status"
printf '# OPTIONS=--encoding cp1250\nOPTIONS=--page-time 3\n' >"$etc/lcd0.conf"
echo 'OPTIONS=--encoding cp1250' >"$etc/lcd1.conf"
echo 'OPTIONS=--file "/etc/textlcd/my screen"' >"$etc/lcd4.conf"
chmod 440 "$etc/lcd0.status"
[ "$(id -u)" != 0 ] || chown 1234:5678 "$etc/lcd0.status"
owner=$(stat -c '%u:%g %a' "$etc/lcd0.status")
convert
check "a comment and another display's option do not count" shows "$etc/lcd0.status"
check "both files have the owner and the mode" \
	same "$(stat -c '%u:%g %a' "$etc"/lcd0.status* | uniq)" "$owner"
check "a template that OPTIONS names is converted" shows "$etc/my screen"
check "so is one behind links" shows "$etc/lcd3.status"
check "which stay links" test -L "$etc/lcd2.status" -a -L "$etc/lcd3.status"

begin
save "$work/home/screen" WINDOWS-1252
ln -s "$work/home/screen" "$etc/lcd0.status"
check "a file elsewhere gets advice" leaves 'iconv -f WINDOWS-1252 -t UTF-8'

begin
save "$etc/lcd0.status" WINDOWS-1252
cp "$etc/lcd0.status" "$work/old"
cp "$work/old" "$etc/lcd1.status"
mkdir "$etc/lcd0.status.new-utf8"
check "a template that cannot be written does not stop an upgrade" convert
check "it is named" grep 'lcd0.status is not UTF-8, and stays as it is' "$work/log"
check "it is unharmed" cmp "$work/old" "$etc/lcd0.status"
check "the next one is converted" shows "$etc/lcd1.status"

begin
printf '#!/bin/sh\n# K\xfcche\n' >"$etc/prepare"
printf '# /etc/textlcd/lcd0.conf, K\xfcche\n#OPTIONS=/etc/textlcd/old\n' >"$etc/lcd0.conf"
echo 'OPTIONS=/etc/textlcd/lcd1.txt' >"$etc/lcd1.conf"
save "$etc/old" WINDOWS-1252
save "$etc/lcd1" WINDOWS-1252
printf '[Service]\nExecStartPre=/etc/textlcd/prepare\nEnvironmentFile=/etc/textlcd/lcd0.conf\n' |
	install -D -m 644 /dev/stdin "$root/etc/systemd/system/textlcd-status@.service.d/own.conf"
before=$(state)
convert
check "a file that is named for another purpose stays" same "$(state)$(cat "$work/log")" "$before"

# The changelog's two steps
for encoding in WINDOWS-1252 UTF-16{,LE,BE} UTF-32; do
	save "$work/old" "$encoding"
	iconv -f "$encoding" -t UTF-8 "$work/old" >"$work/new"
	check "--encoding $encoding" shows "$work/old" --encoding "$encoding"
	check "iconv -f $encoding" shows "$work/new"
	check "a value in $encoding" grep '│Küche “21°” ' <("$O/lcdctl" --virtual status --once - \
		<<<"{command:iconv -f $encoding -t UTF-8 $work/old}")
	printf '%s\n' '; für dich' '…..' .#.#. '#####' '#####' .###. ..#.. '..…' |
		iconv -f UTF-8 -t "$encoding" >"$work/glyph"
	check "a glyph file in $encoding" \
		"$O/lcdctl" --virtual glyph set 0 --file "$work/glyph" --encoding "$encoding"
done
finish
