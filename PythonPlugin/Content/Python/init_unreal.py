"""Unreal runs this file when the editor starts."""

import cookweight.menus

cookweight.menus.register()
