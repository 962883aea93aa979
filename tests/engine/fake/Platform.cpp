#include "Async/Async.h"
#include "Containers/Ticker.h"
#include "HAL/PlatformProcess.h"
#include "HAL/PlatformTime.h"
#include "Misc/Paths.h"
#include "Misc/ScopeLock.h"
#include "State.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

using namespace FakeEngine;

void StandIn::CheckFailed(const char* Condition, const char* File, int Line)
{
	std::fprintf(stderr, "%s:%d: check(%s) failed\n", File, Line, Condition);
	std::abort();
}

bool StandIn::Ensure(bool bHolds, const char* Condition)
{
	if (!bHolds)
	{
		Complain(FString(TEXT("An ensure failed: ")) + Condition);
	}
	return bHolds;
}

void* FMemory::Malloc(SIZE_T Count, uint32) { return std::malloc(Count); }
void FMemory::Free(void* Block) { std::free(Block); }
void* FMemory::Memcpy(void* Dest, const void* Source, SIZE_T Count) { return Count ? std::memcpy(Dest, Source, Count) : Dest; }
void* FMemory::Memmove(void* Dest, const void* Source, SIZE_T Count) { return Count ? std::memmove(Dest, Source, Count) : Dest; }
void* FMemory::Memzero(void* Dest, SIZE_T Count) { return Count ? std::memset(Dest, 0, Count) : Dest; }
int32 FMemory::Memcmp(const void* A, const void* B, SIZE_T Count) { return Count ? std::memcmp(A, B, Count) : 0; }

namespace StandIn
{
struct FCounts
{
	void* Object;
	void (*Destroy)(void*);
	int32 Strong = 1;
	int32 All = 1;
};

static int32 Count(int32& Counter, int32 Change) { return __atomic_add_fetch(&Counter, Change, __ATOMIC_ACQ_REL); }

FShare::FShare(void* Object, void (*Destroy)(void*)) : Counts(Object ? new FCounts{Object, Destroy} : nullptr), bStrong(Object != nullptr)
{
}

FShare::FShare(const FShare& Other) : Counts(Other.Counts), bStrong(Other.bStrong)
{
	if (Counts)
	{
		Count(Counts->All, 1);
	}
	if (Counts && bStrong)
	{
		Count(Counts->Strong, 1);
	}
}

FShare::FShare(FShare&& Other) noexcept : Counts(Other.Counts), bStrong(Other.bStrong) { Other.Counts = nullptr; }

FShare& FShare::operator=(FShare Other) noexcept
{
	Swap(Counts, Other.Counts);
	Swap(bStrong, Other.bStrong);
	return *this;
}

FShare::~FShare()
{
	if (Counts && bStrong && Count(Counts->Strong, -1) == 0)
	{
		Counts->Destroy(Counts->Object);
	}
	if (Counts && Count(Counts->All, -1) == 0)
	{
		delete Counts;
	}
}

FShare FShare::Weak() const
{
	FShare Made;
	Made.Counts = Counts;
	if (Counts)
	{
		Count(Counts->All, 1);
	}
	return Made;
}

FShare FShare::Pin() const
{
	FShare Made = Weak();
	for (int32 Seen = Counts ? Count(Counts->Strong, 0) : 0; Seen > 0 && !Made.bStrong;)
	{
		Made.bStrong = __atomic_compare_exchange_n(&Counts->Strong, &Seen, Seen + 1, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
	}
	return Made;
}

bool FShare::IsAlive() const { return Counts && Count(Counts->Strong, 0) > 0; }

void FSignal::Raise() { __atomic_store_n(&bRaised, true, __ATOMIC_RELEASE); }

bool FSignal::WaitFor(double Seconds) const
{
	for (const double End = FPlatformTime::Seconds() + Seconds; !__atomic_load_n(&bRaised, __ATOMIC_ACQUIRE);
		 FPlatformProcess::Sleep(0.001f))
	{
		if (FPlatformTime::Seconds() >= End)
		{
			return false;
		}
	}
	return true;
}
}

void FCriticalSection::Lock()
{
	static thread_local const char Self = 0;
	for (const void* Seen = nullptr;
		 !__atomic_compare_exchange_n(&Holder, &Seen, &Self, false, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED) && Seen != &Self; Seen = nullptr)
	{
		sched_yield();
	}
	++Depth;
}

void FCriticalSection::Unlock()
{
	if (--Depth == 0)
	{
		__atomic_store_n(&Holder, nullptr, __ATOMIC_RELEASE);
	}
}

bool IsInGameThread() { return gettid() == getpid(); }

static FCriticalSection WorkLock;
static TArray<pthread_t> Threads;
static TArray<TUniqueFunction<void()>> GameThreadTasks;

template <typename T> static TArray<T> TakeAll(TArray<T>& Shared)
{
	const FScopeLock Held(&WorkLock);
	return MoveTemp(Shared);
}

void StandIn::RunOnNewThread(TUniqueFunction<void()> Work)
{
	const auto Run = [](void* Given) -> void*
	{
		const TUniquePtr<TUniqueFunction<void()>> Owned(static_cast<TUniqueFunction<void()>*>(Given));
		(*Owned)();
		return nullptr;
	};
	const FScopeLock Held(&WorkLock);
	verify(pthread_create(&Threads.AddDefaulted_GetRef(), nullptr, Run, new TUniqueFunction<void()>(MoveTemp(Work))) == 0);
}

void FakeEngine::JoinThreads()
{
	for (const pthread_t Thread : TakeAll(Threads))
	{
		pthread_join(Thread, nullptr);
	}
	TakeAll(GameThreadTasks);
}

void AsyncTask(ENamedThreads::Type, TUniqueFunction<void()> Work)
{
	const FScopeLock Held(&WorkLock);
	GameThreadTasks.Add(MoveTemp(Work));
}

void FakeEngine::RunGameThreadTasks()
{
	for (const TUniqueFunction<void()>& Task : TakeAll(GameThreadTasks))
	{
		Task();
	}
}

FTSTicker& FTSTicker::GetCoreTicker()
{
	static FTSTicker Ticker;
	return Ticker;
}

FTSTicker::FDelegateHandle FTSTicker::AddTicker(const FTickerDelegate& Delegate, float Delay)
{
	return Tickers.Add_GetRef(MakeShared<FTimed>(FTimed{MakeShared<FTickerDelegate>(Delegate), Delay}))->Delegate;
}

void FTSTicker::RemoveTicker(const FDelegateHandle& Handle)
{
	GetCoreTicker().Tickers.RemoveAll([&Handle](const TSharedRef<FTimed>& Each) { return Each->Delegate == Handle.Pin(); });
}

void FTSTicker::Tick(float DeltaTime) { StandInTick(DeltaTime, false); }

void FTSTicker::StandInTick(float DeltaTime, bool bAllDue)
{
	for (const TSharedRef<FTimed>& Each : TArray<TSharedRef<FTimed>>(Tickers))
	{
		Each->Waited += DeltaTime;
		if (!Tickers.Contains(Each) || (!bAllDue && Each->Waited < Each->Delay))
		{
			continue;
		}
		Each->Waited = 0;
		if (!Each->Delegate->IsBound() || !Each->Delegate->Execute(DeltaTime))
		{
			Tickers.Remove(Each);
		}
	}
}

static int64 SkippedMilliseconds = 0;

void FakeEngine::SkipTime(double Seconds) { __atomic_add_fetch(&SkippedMilliseconds, int64(Seconds * 1000), __ATOMIC_RELAXED); }

double FPlatformTime::Seconds()
{
	timespec Now{};
	clock_gettime(CLOCK_MONOTONIC, &Now);
	return double(Now.tv_sec) + double(Now.tv_nsec) * 1e-9 + double(__atomic_load_n(&SkippedMilliseconds, __ATOMIC_RELAXED)) / 1000;
}

// The library stays mapped, so that the sanitizers can still name its frames and see its globals.
void* FPlatformProcess::GetDllHandle(const TCHAR* Filename)
{
	return dlopen(TCHAR_TO_UTF8(*FPaths::ConvertRelativePathToFull(Filename)), RTLD_NOW | RTLD_NODELETE);
}

void* FPlatformProcess::GetDllExport(void* Handle, const TCHAR* Name)
{
	check(Handle);
	return dlsym(Handle, TCHAR_TO_UTF8(Name));
}

void FPlatformProcess::FreeDllHandle(void* Handle)
{
	check(Handle);
	Record(TEXT("FreeDll"));
	dlclose(Handle);
}

void FPlatformProcess::Sleep(float Seconds) { usleep(useconds_t(Seconds * 1e6f)); }

bool FPlatformProcess::LaunchFileInDefaultExternalApplication(const TCHAR* Filename, const TCHAR*)
{
	Record(TEXT("Launch"), Filename);
	return FPaths::FileExists(Filename);
}
