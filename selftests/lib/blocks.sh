# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Finds the examples in a page of the manual, for page.sh, which runs them, and for
# system/host/manual-blocks.sh, which fails if one is left out.

# page_blocks FILE: every literal block of a page in reStructuredText or Markdown, as
#
#   mark TEXT          the comment "tested by: FILE..." or "not run: REASON" above it, if any
#   block LINE KIND    its language, "include" or "literal"
#   include PATH       the file that it shows, if any
#   caption TEXT       if any
#   |TEXT              each of its lines
page_blocks() {
	awk '
		function start(kind, outer) {
			print "block", NR, kind
			inside = 1; parent = outer; margin = -1; blanks = 0
		}
		{ indent = match($0, /[^ ]/) - 1; text = substr($0, indent + 1) }

		fenced && text == "```" { fenced = inside = 0; next }
		inside && indent < 0 { blanks++; next }
		inside && (fenced || indent > parent) {
			if (!fenced && margin < 0 && !blanks) {
				if (sub(/^:caption: */, "", text))
					print "caption", text
				next
			}
			if (margin < 0) { margin = fenced ? parent : indent; blanks = 0 }
			for (; blanks; blanks--)
				print "|"
			print "|" substr($0, margin + 1)
			next
		}
		{ inside = 0 }

		text ~ /^(\.\.|<!--) (tested by|not run):/ {
			sub(/^[^ ]* /, "", text)
			sub(/ *-->$/, "", text)
			print "mark", text
			next
		}
		text ~ /^```/ { start(text == "```" ? "literal" : substr(text, 4), indent); fenced = 1 }
		text ~ /^\.\. (code|code-block|sourcecode|parsed-literal)::/ {
			start(NF > 2 ? $3 : "literal", indent)
		}
		text ~ /^\.\. literalinclude::/ { start("include", indent); print "include", $3 }
		text ~ /::$/ && text !~ /^\.\. / {
			start("literal", match($0, /^ *((\* )?-|\*|[#0-9]+\.) +/) ? RLENGTH : indent)
		}' "$1"
}
