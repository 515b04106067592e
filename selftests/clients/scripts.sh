#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Scripts that drive a display themselves, under textlcd.run. The tests are in scripts/.

modprobe lcdmodel publish=1 && modprobe -a evdev i2c-dev || exit 4
exec python3 /usr/share/textlcd-scripts/run.py "$@"
