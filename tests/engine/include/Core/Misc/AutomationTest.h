#pragma once

#include "CoreMinimal.h"

#if STANDIN_ENGINE_MINOR < 5
struct EAutomationTestFlags
{
	enum Type { EditorContext = 1, CommandletContext = 8, EngineFilter = 0x2000000, ProductFilter = 0x4000000 };
};
#else
enum class EAutomationTestFlags { EditorContext = 1, CommandletContext = 8, EngineFilter = 0x2000000, ProductFilter = 0x4000000 };
ENUM_CLASS_FLAGS(EAutomationTestFlags)
#endif

class FAutomationTestBase
{
public:
	explicit FAutomationTestBase(const FString& Name);
	virtual ~FAutomationTestBase() = default;

	void AddError(const FString& Message, int32 StackOffset = 0);
	void AddInfo(const FString& Message, int32 StackOffset = 0);
	bool TestTrue(const FString& What, bool bValue) { if (!bValue) { AddError(What); } return bValue; }
	bool TestFalse(const FString& What, bool bValue) { return TestTrue(What, !bValue); }
	template <typename T> bool TestEqual(const FString& What, const T& Actual, const T& Expected) { return TestTrue(What, Actual == Expected); }
	bool TestEqual(const FString& What, const FString& Actual, const TCHAR* Expected) { return TestTrue(What, Actual == Expected); }
	template <typename T> bool TestNotNull(const FString& What, const T* Pointer) { return TestTrue(What, Pointer != nullptr); }
	template <typename T> bool TestNull(const FString& What, const T* Pointer) { return TestTrue(What, Pointer == nullptr); }

	bool StandInRun() { bFailed = false; return RunTest(FString()) && !bFailed; }
	FString StandInName;

protected:
	virtual bool RunTest(const FString& Parameters) = 0;

private:
	bool bFailed = false;
};

#define IMPLEMENT_SIMPLE_AUTOMATION_TEST(Class, Name, Flags) \
	class Class : public FAutomationTestBase \
	{ \
		static_assert((int(Flags) & 0xff) != 0, "A test needs a context flag"); \
		static_assert(int(Flags) >> 24 != 0, "A test needs a filter flag"); \
		using FAutomationTestBase::FAutomationTestBase; \
		bool RunTest(const FString& Parameters) override; \
	}; \
	namespace { Class Class##Instance(Name); }
