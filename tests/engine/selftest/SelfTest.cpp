// Checks that the fake does what tests rely on, and that it notices each broken rule.
#include "Sample.h"
#include "SelfTest.h"

#include "AssetRegistry/AssetRegistryModule.h"
#include "Async/Async.h"
#include "ContentBrowserMenuContexts.h"
#include "Editor.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "FakeEngine.h"
#include "FakeUi.h"
#include "Logging/MessageLog.h"
#include "Materials/MaterialInterface.h"
#include "Misc/AutomationTest.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "Misc/ScopedSlowTask.h"
#include "PackageTools.h"
#include "SourceControlHelpers.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"
#include "Subsystems/AssetEditorSubsystem.h"
#include "ToolMenus.h"
#include "UObject/Package.h"
#include "UObject/SavePackage.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/SWindow.h"
#include "Widgets/Text/STextBlock.h"
#include "Widgets/Views/SListView.h"

#include <cstdio>

using namespace FakeEngine;

DEFINE_LOG_CATEGORY_STATIC(LogSample, Log, All)

static const FString Crate = TEXT("/Game/Props/T_Crate");
static const FString Rock = TEXT("/Game/SM_Rock");

static bool Save(UObject* Asset)
{
	return UPackage::SavePackage(Asset->GetPackage(), Asset, *FileOf(Asset->GetPackage()->GetName()), {RF_Standalone, SAVE_NoError});
}

static FString TextOf(UObject* Object, FName Name)
{
	FString Text;
	Object->GetClass()->FindPropertyByName(Name)->ExportTextItem_InContainer(Text, Object, nullptr, Object, PPF_None);
	return Text;
}

int32 USampleCommandlet::Main(const FString& Params)
{
	FLines Tokens;
	FLines Switches;
	TMap<FString, FString> Values;
	ParseCommandLine(*Params, Tokens, Switches, Values);
	if (Switches.Contains(TEXT("Fail")))
	{
		UE_LOG(LogSample, Error, TEXT("%s, %d%%"), *Values[TEXT("path")], 5);
	}
	return 0;
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(FFailingTest, "Failing.Always", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)
bool FFailingTest::RunTest(const FString&)
{
	TestEqual(TEXT("One and two"), 1, 2);
	return true;
}

static void TestCore()
{
	const FString Wide = TEXT("é木😀");
	check(FTCHARToUTF8(*Wide).Length() == 9 && Wide.Equals(UTF8_TO_TCHAR(TCHAR_TO_UTF8(*Wide))));
	check(FName("rock") == FName(TEXT("ROCK")) && FName("rock").ToString().Equals(TEXT("rock")) && FString(TEXT("A")) == TEXT("a"));
	check(FText::Format(INVTEXT("{1} of {0}"), 12345, INVTEXT("3")).ToString() == TEXT("3 of 12,345"));
	check(FPaths::IsRelative(FPaths::ProjectDir()) && FPaths::ConvertRelativePathToFull(TEXT("/a/b"), TEXT("../c/")) == TEXT("/a/c/"));
	check(!Async(EAsyncExecution::Thread, [] { return IsInGameThread(); }).Get());

	FScopedSlowTask Task(2);
	CancelAfterFrames(2);
	Task.EnterProgressFrame();
	check(!Task.ShouldCancel());
	Task.EnterProgressFrame();
	check(Task.ShouldCancel());
	Async(EAsyncExecution::Thread, [&Task] { Task.TickProgress(); }).Wait();
	check(TakeComplaint(TEXT("off the game thread")));

	check(RunCommandlet(TEXT("Sample"), TEXT("-Fail -Path=\"/Game/A B\"")) == 1 && RunCommandlet(TEXT("Sample"), TEXT("")) == 0);
	FMessageLog("Sample").Warning(INVTEXT("Skipped"))->AddToken(FAssetNameToken::Create(Rock));
	check(Log() == FLines({"LogSample: Error: /Game/A B, 5%", "MessageLog Sample: Warning: Skipped [/Game/SM_Rock]"}));
	check(!RunAutomationTests(TEXT("Failing")) && !RunAutomationTests(TEXT("Missing")));
}

static void TestReflection()
{
	USampleSettings* Settings = GetMutableDefault<USampleSettings>();
	const FProperty* Rules = USampleSettings::StaticClass()->FindPropertyByName("Rules");
	check(Rules->ImportText_InContainer(TEXT("((Count=3,Folder=\"a,\\\"b\"),(Count=0))"), Settings, Settings, PPF_None));
	check(!Settings->GetClass()->FindPropertyByName("Mode")->ImportText_InContainer(TEXT("Quick"), Settings, Settings, PPF_None));
	Settings->Mode = ESampleMode::Careful;
	Settings->Ratio = 2;
	check(TextOf(NewObject<USampleSettings>(), "Ratio") == TEXT("0.500000") &&
		  TextOf(NewObject<USampleSettings>(), "Mode") == TEXT("Careful"));
	check(Settings->TryUpdateDefaultConfigFile());
	Restart();
	check(TextOf(GetMutableDefault<USampleSettings>(), "Rules") == TEXT("((Folder=\"a,\\\"b\"),(Count=0))"));
	check(USampleLibrary::Weigh({"a"}, {{"Key", "1"}, {"KEY", "2"}}) == 11);
}

static void TestPackages()
{
	AddTexture(
		Crate, FImage(4, 2, ERawImageFormat::BGRA8, EGammaSpace::sRGB), [](UTexture2D& Texture) { Texture.LODGroup = TEXTUREGROUP_UI; });
	TArray<uint8> Backup;
	check(FFileHelper::LoadFileToArray(Backup, *FileOf(Crate)) && !IsLoaded(Crate));
	ClearRecords();

	UTexture2D* Texture = LoadObject<UTexture2D>(nullptr, *Crate);
	check(TextOf(Texture, "LODGroup") == TEXT("TEXTUREGROUP_UI") && TextOf(Texture, "SRGB") == TEXT("True"));
	Texture->PreEditChange(nullptr);
	Texture->MaxTextureSize = 2;
	Texture->PostEditChange();
	check(Calls() == FLines({"Load " + Crate, "PreEditChange " + Crate, "PostEditChange " + Crate}));
	FailSave(Crate);
	check(!Save(Texture) && !UPackageTools::UnloadPackages({Texture->GetPackage()}));
	FailSave(Crate, false);
	SetReadOnly(Crate, true);
	check(!Save(Texture) && !USourceControlHelpers::CheckOutOrAddFile(Crate));
	SetSourceControl(true);
	check(USourceControlHelpers::CheckOutOrAddFile(FileOf(Crate)) && Save(Texture));
	check(UPackageTools::UnloadPackages({Texture->GetPackage()}) && !IsLoaded(Crate) && Complaints().IsEmpty());

	Texture = LoadObject<UTexture2D>(nullptr, *Crate);
	check(Texture->MaxTextureSize == 2 && FFileHelper::SaveArrayToFile(Backup, *FileOf(Crate)));
	FText Error;
	check(UPackageTools::ReloadPackages({Texture->GetPackage()}, Error, EReloadPackagesInteractionMode::AssumePositive));
	check(TakeComplaint(TEXT("held the file open")));
	Texture = LoadObject<UTexture2D>(nullptr, *Crate);
	check(Texture->MaxTextureSize == 0);
	Texture->LODBias = 1;
	check(Save(Texture) && TakeComplaint(TEXT("changed outside PreEditChange")));
}

static void TestMeshes()
{
	const TArray<FName> Slots = {"Stone", "Moss", "Snow"};
	AddMaterial(TEXT("/Game/M_Stone"), {Crate});
	AddMesh(Rock, OneTriangleEach(Slots), Slots,
		[](UStaticMesh& Mesh)
		{ Mesh.GetStaticMaterials()[0].MaterialInterface = Cast<UMaterialInterface>(LoadAsset(TEXT("/Game/M_Stone"))); });
	EditAsset(Rock,
		[](UObject& Asset)
		{
			UStaticMesh& Mesh = *CastChecked<UStaticMesh>(&Asset);
			Mesh.SetNumSourceModels(2);
			Mesh.GetSourceModel(1).ReductionSettings = {};
			Mesh.CreateMeshDescription(1, OneTriangleEach({"Stone", "Snow"}));
			Mesh.PostEditChange();
			check(TakeComplaint(TEXT("not committed")));
			Mesh.PreEditChange(nullptr);
			Mesh.CommitMeshDescription(1);
			check(BuiltSectionSlots(Mesh, 1) == TArray<FName>({"Stone", "Moss"}));
			Mesh.GetSectionInfoMap().Set(1, 1, FMeshSectionInfo(2));
		});
	Restart();
	const UStaticMesh& Mesh = *CastChecked<UStaticMesh>(LoadAsset(Rock));
	check(BuiltSectionSlots(Mesh, 1) == TArray<FName>({"Stone", "Snow"}) && BuiltTriangles(Mesh, 1) == 2 && LoadedPackages() == 3);
	CollectGarbage(RF_NoFlags);
	check(LoadedPackages() == 0);

	IAssetRegistry& Registry = FModuleManager::LoadModuleChecked<FAssetRegistryModule>("AssetRegistry").Get();
	TArray<FAssetData> Assets;
	TArray<FName> Used;
	check(Registry.GetAssetsByPath("/Game", Assets, true) && Assets.IsEmpty());
	Registry.SearchAllAssets(true);
	check(Registry.GetAssetsByPath("/Game", Assets, true) && Assets.Num() == 3);
	check(Registry.GetDependencies(FName(Rock), Used) && Used.Contains(FName("/Game/M_Stone")));
}

static void TestNormals()
{
	FMeshDescription Mesh = OneTriangleEach({"Stone"});
	FStaticMeshAttributes Attributes(Mesh);
	Attributes.GetVertexPositions()[FVertexID(0)] = FVector3f(0, 0, 0);
	Attributes.GetVertexPositions()[FVertexID(1)] = FVector3f(0, 2, 0);
	Attributes.GetVertexPositions()[FVertexID(2)] = FVector3f(2, 0, 0);
	Attributes.GetVertexInstanceNormals()[FVertexInstanceID(0)] = FVector3f(0, 1, 0);
	const auto Height = [&](int32 Corner) { return Attributes.GetVertexInstanceNormals().Get(FVertexInstanceID(Corner)).Z; };
	FStaticMeshOperations::ComputeTangentsAndNormals(Mesh, EComputeNTBsFlags::None);
	check(TakeComplaint(TEXT("ComputeTriangleTangentsAndNormals first")));
	FStaticMeshOperations::ComputeTriangleTangentsAndNormals(Mesh);
	FStaticMeshOperations::ComputeTangentsAndNormals(Mesh, EComputeNTBsFlags::None);
	check(Height(0) == 0 && Height(1) == 1);
	FStaticMeshOperations::ComputeTangentsAndNormals(Mesh, EComputeNTBsFlags::Normals | EComputeNTBsFlags::Tangents);
	check(Height(0) == 1);
}

static void TestEditorState()
{
	EditAsset(Rock, [](UObject& Asset) { CastChecked<UStaticMesh>(&Asset)->SetLightMapResolution(128); });
	OpenEditor(Rock);
	UStaticMesh* Mesh = CastChecked<UStaticMesh>(LoadAsset(Rock));
	UAssetEditorSubsystem* Editors = GEditor->GetEditorSubsystem<UAssetEditorSubsystem>();
	check(Mesh->GetLightMapResolution() == 128 && Editors->FindEditorForAsset(Mesh, false));
	check(Editors->CloseAllEditorsForAsset(Mesh) == 1 && !Editors->FindEditorForAsset(Mesh, false));
	UPackageTools::FUnloadPackageParams Params({Mesh->GetPackage()});
	check(UPackageTools::UnloadPackages(Params) && UndoResets() == 1);

	FName Removed;
	IAssetRegistry::GetChecked().OnAssetRemoved().AddLambda([&](const FAssetData& Asset) { Removed = Asset.PackageName; });
	DeleteAsset(Rock);
	IAssetRegistry::GetChecked().OnAssetRemoved().Clear();
	check(Removed == FName(Rock) && !LoadAsset(Rock));
}

class SSampleRow : public SMultiColumnTableRow<TSharedPtr<FString>>
{
public:
	void Construct(const FArguments&, const TSharedRef<STableViewBase>& Table, const FString& InText)
	{
		Text = InText;
		FSuperRowType::Construct(FSuperRowType::FArguments(), Table);
	}
	TSharedRef<SWidget> GenerateWidgetForColumn(const FName& Column) override
	{
		return SNew(STextBlock).Text(FText::FromString(Column.ToString() / Text));
	}

private:
	FString Text;
};

static void ShowFolders(const FLines& Folders)
{
	TArray<TSharedPtr<FString>> Items;
	for (const FString& Folder : Folders)
	{
		Items.Add(MakeShared<FString>(Folder));
	}
	TSharedPtr<SListView<TSharedPtr<FString>>> List;
	GEditor->EditorAddModalWindow(SNew(SWindow).Title(INVTEXT("Folders"))
	[
		SNew(SVerticalBox)
		+ SVerticalBox::Slot().FillHeight(1.0f).Padding(4, 2)
		[
			SAssignNew(List, SListView<TSharedPtr<FString>>).ListItemsSource(&Items).HeaderRow(SNew(SHeaderRow) + SHeaderRow::Column("Path").FixedWidth(20.0f))
			.OnGenerateRow_Lambda([](const TSharedPtr<FString>& Item, const TSharedRef<STableViewBase>& Table) { return SNew(SSampleRow, Table, *Item); })
		]
		+ SVerticalBox::Slot()[SNew(SButton).Text(INVTEXT("Drop")).IsEnabled_Lambda([&] { return Items.Num() > 1; }).OnClicked_Lambda([&]
		{
			Items.Pop();
			List->RequestListRefresh();
			return FReply::Handled();
		})]
	]);
}

static void TestUi()
{
	UToolMenus::Get()->ExtendMenu("Menu")->FindOrAddSection("Sample").AddDynamicEntry(
		"Dynamic", FNewToolMenuSectionDelegate::CreateLambda(
					   [](FToolMenuSection& Section)
					   {
						   if (const auto* Context = Section.FindContext<UContentBrowserFolderContext>())
						   {
							   Section.AddMenuEntry("Show", INVTEXT("Show Folders"), FText(), FSlateIcon(),
								   FUIAction(FExecuteAction::CreateLambda(ShowFolders, Context->GetSelectedPackagePaths())));
						   }
					   }));
	OnModalWindow(
		[](SWidget& Window)
		{
			check(Rows(Window).Num() == 2 && Press(Window, TEXT("Drop")) && !Press(Window, TEXT("Drop")));
			check(Texts(Window) == FLines({"Folders", "Path/Game/A", "Drop"}));
		});
	check(MenuLabels("Menu").IsEmpty() && RunMenuEntry("Menu", TEXT("Show Folders"), {"/Game/A", "/Game/B"}));
	check(Calls() == FLines({"Window Folders"}));

	const TSharedRef<SWindow> Window = SNew(SWindow).Title(INVTEXT("Twice"));
	Window->SetContent(SNew(STextBlock).Text(INVTEXT("First")));
	Window->SetContent(SNew(STextBlock).Text(INVTEXT("Second")));
	check(Texts(*Window) == FLines({"Twice", "Second"}));
}

static void RunEach(FOptions Options, std::initializer_list<void (*)()> Tests, bool bCommandlet)
{
	Options.bCommandlet = bCommandlet;
	for (const auto Test : Tests)
	{
		Start(Options);
		Test();
		Stop();
		check(Complaints().IsEmpty());
	}
}

int main(int Count, char** Arguments)
{
	check(Count == 2);
	FOptions Options;
	Options.ProjectDir = UTF8_TO_TCHAR(Arguments[1]);
	RunEach(Options, {TestCore, TestReflection, TestPackages, TestMeshes, TestNormals, TestEditorState}, true);
	RunEach(Options, {TestUi, TestPictures, TestCanvas, TestLists, TestSubMenus, TestNotices, TestDetails, TestTime}, false);
	RunEach(Options, {TestEditorEvents, TestValidators, TestSourceControl}, false);
	RunEach(Options, {TestTextureBuilds, TestMeshBuilds, TestMaterials, TestPlacedMesh, TestMetaData}, false);
	std::puts("The fake engine passed its self-test.");
}
