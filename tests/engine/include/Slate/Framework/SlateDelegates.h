#pragma once

#include "Input/Reply.h"

using FOnClicked = TDelegate<FReply()>;
