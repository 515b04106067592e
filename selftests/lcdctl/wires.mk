# SPDX-License-Identifier: GPL-2.0
#
# lcdctl-wires runs on the newest kernel too, whose user space has the other libgpiod.

NOT_FOR_OLDEST += lcdctl-wires
