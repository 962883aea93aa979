// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "Assets/CookweightTextures.h"
#include "Engine/Texture2D.h"
#include "Engine/TextureCube.h"
#include "Tests/CookweightScratchAsset.h"

namespace CookweightTests
{
/** A flat texture, which can be reduced all the way to the floor. */
struct FTextureCase
{
	int32 Width = 256;
	int32 Height = 256;
	int32 FloorSize = 32;
	bool bResizesSource = false;
	bool bHasMips = true;
	bool bIsVirtual = false;
	FString BuiltBefore = TEXT("256x256");
	FString BuiltAfter = TEXT("32x32");
};

static bool IsBuiltAt(FAutomationTestBase& Test, const TCHAR* When, const FScratchAsset& Scratch, const FString& Expected)
{
	const UTexture* Texture = Scratch.Load<UTexture>();
	uint32_t Width = 0;
	uint32_t Height = 0;
	const bool bIsBuilt = Texture != nullptr && CookweightTextures::ReadBuiltSize(*Texture, Width, Height);
	const FString Built = bIsBuilt ? FString::Printf(TEXT("%ux%u"), Width, Height) : FString(TEXT("no size (is rendering off?)"));
	return Test.TestTrue(*FString::Printf(TEXT("%s it is built at %s, and we expect %s"), When, *Built, *Expected), Built == Expected);
}

template <typename TextureType>
static bool ReduceAndRevert(FAutomationTestBase& Test, const TCHAR* Name, const FTextureCase& Case)
{
	TArray<uint8> Pixels;
	for (int32 Index = 0; Index < Case.Width * Case.Height * 4; ++Index)
	{
		Pixels.Add(Index % 4 == 1 ? 100 : 255);
	}
	const FScratchAsset Scratch(Name);
	TextureType& Created = Scratch.Create<TextureType>();
	FCookweightPackages::BeginEdit(Created);
	Created.Source.Init(Case.Width, Case.Height, 1, 1, TSF_BGRA8, Pixels.GetData());
	Created.MipGenSettings = Case.bHasMips ? TMGS_FromTextureGroup : TMGS_NoMipmaps;
	Created.VirtualTextureStreaming = Case.bIsVirtual;
	Test.TestTrue(TEXT("It is saved"), Scratch.Save(Created));
	IsBuiltAt(Test, TEXT("At first"), Scratch, Case.BuiltBefore);

	TMap<FString, FString> Options;
	Options.Add(TEXT("FloorSize"), FString::Printf(TEXT("%d"), Case.FloorSize));
	Options.Add(TEXT("bResizeSource"), Case.bResizesSource ? TEXT("True") : TEXT("False"));
	return Succeeded(Test, UCookweightLibrary::ReduceTextures(Scratch.AsPaths(), Options, /*bApply*/ true))
		&& IsBuiltAt(Test, TEXT("Once reduced"), Scratch, Case.BuiltAfter) && Revert(Test)
		&& IsBuiltAt(Test, TEXT("Once reverted"), Scratch, Case.BuiltBefore);
}
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightCappedTextureTest, "Cookweight.Textures.Capped", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** MaxTextureSize sets the built size. */
bool FCookweightCappedTextureTest::RunTest(const FString& /*Parameters*/)
{
	const CookweightTests::FTextureCase Case;
	return CookweightTests::ReduceAndRevert<UTexture2D>(*this, TEXT("T_Capped_D"), Case);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightResizedTextureTest, "Cookweight.Textures.Resized", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A source is replaced, and comes back from its backup. */
bool FCookweightResizedTextureTest::RunTest(const FString& /*Parameters*/)
{
	CookweightTests::FTextureCase Case;
	Case.bResizesSource = true;
	return CookweightTests::ReduceAndRevert<UTexture2D>(*this, TEXT("T_Resized_D"), Case);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightMiplessTextureTest, "Cookweight.Textures.Mipless", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** Downscale sets the built size of a texture without mips. */
bool FCookweightMiplessTextureTest::RunTest(const FString& /*Parameters*/)
{
	CookweightTests::FTextureCase Case;
	Case.bHasMips = false;
	return CookweightTests::ReduceAndRevert<UTexture2D>(*this, TEXT("T_Mipless_D"), Case);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(FCookweightOddSizedTextureTest, "Cookweight.Textures.OddSized",
	EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A cap halves sides that are not powers of two. */
bool FCookweightOddSizedTextureTest::RunTest(const FString& /*Parameters*/)
{
	CookweightTests::FTextureCase Case;
	Case.Width = 384;
	Case.Height = 192;
	Case.FloorSize = 48;
	Case.BuiltBefore = TEXT("384x192");
	Case.BuiltAfter = TEXT("96x48");
	return CookweightTests::ReduceAndRevert<UTexture2D>(*this, TEXT("T_OddSized_D"), Case);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightVirtualTextureTest, "Cookweight.Textures.Virtual", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A cap holds for a virtual texture too. */
bool FCookweightVirtualTextureTest::RunTest(const FString& /*Parameters*/)
{
	CookweightTests::FTextureCase Case;
	Case.Width = 512;
	Case.Height = 512;
	Case.FloorSize = 128;
	Case.bIsVirtual = true;
	Case.BuiltBefore = TEXT("512x512");
	Case.BuiltAfter = TEXT("128x128");
	return CookweightTests::ReduceAndRevert<UTexture2D>(*this, TEXT("T_Virtual_D"), Case);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightCubeTextureTest, "Cookweight.Textures.Cube", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A cap sets the side of a panorama's faces. */
bool FCookweightCubeTextureTest::RunTest(const FString& /*Parameters*/)
{
	CookweightTests::FTextureCase Case;
	Case.Width = 512;
	return CookweightTests::ReduceAndRevert<UTextureCube>(*this, TEXT("T_Cube_D"), Case);
}

#endif
