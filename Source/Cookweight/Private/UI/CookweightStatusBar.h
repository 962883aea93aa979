// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

namespace CookweightStatusBar
{
/** Adds the open level's cost to the level editor's status bar. A click opens Map Cost. */
void Register();
}
