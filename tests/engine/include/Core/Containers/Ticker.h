#pragma once

#include "Delegates/Delegate.h"

using FTickerDelegate = TDelegate<bool(float)>;

class FTSTicker
{
public:
	using FDelegateHandle = TWeakPtr<FTickerDelegate>;

	static FTSTicker& GetCoreTicker();
	FDelegateHandle AddTicker(const FTickerDelegate& Delegate, float Delay = 0.0f);
	static void RemoveTicker(const FDelegateHandle& Handle);
	void Tick(float DeltaTime);

private:
	TArray<TSharedPtr<FTickerDelegate>> Tickers;
};
