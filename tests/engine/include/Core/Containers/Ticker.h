#pragma once // [P Monolith MonolithCompilerSafeDispatch.h]

#include "Delegates/Delegate.h"

using FTickerDelegate = TDelegate<bool(float)>; // [P Monolith MonolithCompilerSafeDispatch.cpp]

class FTSTicker // [P Monolith MonolithCompilerSafeDispatch.cpp]
{
public:
	using FDelegateHandle = TWeakPtr<FTickerDelegate>; // [P Monolith MonolithMeshHandlePool.h]

	static FTSTicker& GetCoreTicker(); // [P Monolith MonolithCompilerSafeDispatch.cpp]
	FDelegateHandle AddTicker(const FTickerDelegate& Delegate, float Delay = 0.0f); // [P Monolith MonolithCompilerSafeDispatch.cpp]
	static void RemoveTicker(const FDelegateHandle& Handle); // [P Monolith MonolithMeshHandlePool.cpp]
	void Tick(float DeltaTime); // [P Houdini HoudiniGeoImportCommandlet.cpp]
	void StandInTick(float DeltaTime, bool bAllDue);

private:
	struct FTimed
	{
		TSharedPtr<FTickerDelegate> Delegate;
		float Delay;
		float Waited = 0;
	};
	TArray<TSharedRef<FTimed>> Tickers;
};
