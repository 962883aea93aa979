// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

namespace CookweightMenus
{
/** Adds a Cookweight submenu to the Tools menu, and to the Content Browser's folders and assets. */
void Register();
}
