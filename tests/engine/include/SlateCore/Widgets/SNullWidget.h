#pragma once

#include "Widgets/SWidget.h"

class SNullWidget
{
public:
	static TSharedRef<SWidget> NullWidget;
};
