#pragma once

#include "CoreMinimal.h"

class FReply
{
public:
	static FReply Handled() { return {}; }
	static FReply Unhandled() { return {}; }

private:
	FReply() = default;
};
