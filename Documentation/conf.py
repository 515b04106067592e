# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings for the manual."""

project: str = "textlcd"
author: str = "the textlcd developers"
html_show_copyright: bool = False
highlight_language: str = "none"
