#pragma once // [P Cesium Cesium3DTileset.spec.cpp]

#include "CoreMinimal.h"

#if STANDIN_ENGINE_MINOR < 5
struct EAutomationTestFlags // [P Cesium Cesium3DTileset.spec.cpp]
{
	enum Type { EditorContext = 1, CommandletContext = 8, EngineFilter = 0x2000000, ProductFilter = 0x4000000 }; // [P Cesium CesiumCameraManager.spec.cpp]
};
#else
enum class EAutomationTestFlags { EditorContext = 1, CommandletContext = 8, EngineFilter = 0x2000000, ProductFilter = 0x4000000 }; // [P Cesium CesiumCameraManager.spec.cpp]
ENUM_CLASS_FLAGS(EAutomationTestFlags)
#endif

class FAutomationTestBase // [P Cesium CesiumTestHelpers.cpp]
{
public:
	explicit FAutomationTestBase(const FString& Name); // [U]
	virtual ~FAutomationTestBase() = default; // [U]

	void AddError(const FString& Message, int32 StackOffset = 0); // [P Monolith UIAnimationBuilderTests.cpp]
	void AddInfo(const FString& Message, int32 StackOffset = 0); // [P Monolith UIPropertyAllowlistTests.cpp]
	bool TestTrue(const FString& What, bool bValue) { if (!bValue) { AddError(What); } return bValue; } // [P Monolith UIAnimationBuilderTests.cpp]
	bool TestFalse(const FString& What, bool bValue) { return TestTrue(What, !bValue); } // [P Monolith UICommonTests.cpp]
	template <typename T> bool TestEqual(const FString& What, const T& Actual, const T& Expected) { return TestTrue(What, Actual == Expected); } // [P Cesium CesiumTestHelpers.cpp]
	bool TestEqual(const FString& What, const FString& Actual, const TCHAR* Expected) { return TestTrue(What, Actual == Expected); } // [P Cesium CesiumTestHelpers.cpp]
	template <typename T> bool TestNotNull(const FString& What, const T* Pointer) { return TestTrue(What, Pointer != nullptr); } // [P Cesium SampleTilesetsLoad.perf.cpp]
	template <typename T> bool TestNull(const FString& What, const T* Pointer) { return TestTrue(What, Pointer == nullptr); } // [P Monolith UIPropertyPathCacheTests.cpp]

	bool StandInRun() { bFailed = false; return RunTest(FString()) && !bFailed; }
	FString StandInName;

protected:
	virtual bool RunTest(const FString& Parameters) = 0; // [P Cesium Cesium3DTileset.spec.cpp]

private:
	bool bFailed = false;
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define IMPLEMENT_SIMPLE_AUTOMATION_TEST(Class, Name, Flags) /* [P Cesium Cesium3DTileset.spec.cpp] */ \
	class Class : public FAutomationTestBase \
	{ \
		static_assert((int(Flags) & 0xff) != 0, "A test needs a context flag"); \
		static_assert(int(Flags) >> 24 != 0, "A test needs a filter flag"); \
		using FAutomationTestBase::FAutomationTestBase; \
		bool RunTest(const FString& Parameters) override; \
	}; \
	namespace { Class Class##Instance(Name); }
// NOLINTEND(bugprone-macro-parentheses)
