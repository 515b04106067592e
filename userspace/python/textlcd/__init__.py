# SPDX-License-Identifier: GPL-2.0
"""Character LCDs, through the textlcd driver's /dev/lcdN.

Display is for new programs. The modules rplcd and i2c_lcd_driver stand in for
the libraries of those names.
"""

from ._display import Display

__all__ = ["Display"]
__version__ = "1.4.0"
