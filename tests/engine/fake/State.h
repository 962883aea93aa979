#pragma once

#include "FakeEngine.h"
#include "UObject/Class.h"

class SWidget;
struct FSlateBrush;
struct FSlateIcon;

/** What the fake's sources share. Tests use FakeEngine.h and FakeUi.h instead. */
namespace FakeEngine
{
struct FState
{
	FOptions Options;
	TArray<FString> Calls;
	TArray<FString> Complaints;
	TArray<FString> Log;
	TFunction<void(const FString&)> OnCall;
	TSet<FString> FailingSaves;
	TSet<FString> RefusedCheckOuts;
	TSet<FString> IgnoredFiles;
	TArray<TFunction<bool()>> LogLinks;
	TSet<FString> CheckedOut;
	TSet<FString> Scanned;
	TSet<FString> OpenEditors;
	TSet<FString> OpenFiles;
	int32 FramesToCancel = INDEX_NONE;
	int32 PollsToCancel = INDEX_NONE;
	int32 PeakLoaded = 0;
	int32 LoggedErrors = 0;
	int32 UndoResets = 0;
	int32 CheckOutCalls = 0;
	int32 BuildWaits = 0;
	int32 BuildStalls = 0;
	int32 DescriptionReads = 0;
	TMap<FString, FVector2f> ForcedSizes;
	bool bRendering = false;
	bool bSourceControl = false;
	FVector2f WidgetSize{800, 600};
	bool bScannedAll = false;
	bool bExitRequested = false;
	/** Set while the test itself acts, so that only the plugin's calls are recorded. */
	bool bQuiet = false;
};

FState& State();
void Record(const TCHAR* Call, const FString& Subject = {});
void Complain(const FString& Complaint);
void NeedGameThread(const TCHAR* Call);
/** Records a call that only the game thread may make. */
void RecordOnGameThread(const TCHAR* Call, const FString& Subject = {});

/** What a package's file holds. */
struct FStoredPackage
{
	TArray<uint8> RealBytes;
	FString Class;
	TArray<FString> References;
	int32 Saves = 0;
	TArray<uint8> Asset;
	/** Keys and values, by turns. */
	TArray<FString> MetaData;
};
FStoredPackage ReadStored(const FString& Filename);
bool WriteStored(const FString& Filename, FStoredPackage Stored);
TArray<FString> FilesBelow(const FString& Folder);
/** The engine's own spelling of an absolute path. */
FString FromBinaries(const FString& Path);

TArray<UObject*>& Objects();
UClass* FindClass(const FString& Name);
TArray<UClass*>& Classes();
TArray<uint8> Snapshot(UObject& Object);
void SerializeReference(StandIn::FArchive& Archive, UObject*& Asset);
/** Complains of an edit left open, or of a change made outside one. */
void CheckSettled(UObject& Object);
void FreeObjects();
/** Waits for a build that the caller did not ask to wait for. */
void StallForBuild(const UObject& Asset);
void FinishBackgroundBuilds();
/** What a LOD is built from: its own geometry, or else that of the LOD which it reduces. */
int32 SourceLodOf(const UStaticMesh& Mesh, int32 Lod);
FMeshDescription GeometryOf(const UStaticMesh& Mesh, int32 Lod);

void StartModules();
void StopModules();
void RunGameThreadTasks();
void JoinThreads();
void SkipTime(double Seconds);
void AnnounceEngineInit();
/** Ticks the open tabs and the widgets in menus. */
void TickWidgets(float Seconds);
TArray<TSharedRef<SWidget>> WidgetsInMenus();
/** Ticks the visible widgets, reads their attributes as painting would, and lists them in order. */
TArray<TSharedRef<SWidget>> ShownWidgets(SWidget& Root, bool bClickableOnly = false);
TArray<TSharedRef<SWidget>> WidgetsOfKind(SWidget& Root, FName Kind);
/** Null for no icon. */
const FSlateBrush* BrushOf(const FSlateIcon& Icon);
void CheckStylesReleased();
void CloseNotifications();
void CloseTabs();
void ResetUi();
void ForgetConfig();
}

#define FAKE_CLASS(Module, Class, ...) \
	UClass* Class::StaticClass() \
	{ \
		static UClass* Made = StandIn::MakeClass(Module, &#Class[1], Super::StaticClass(), StandIn::Construct<Class>, "", {__VA_ARGS__}); \
		return Made; \
	} \
	[[maybe_unused]] static UClass* Class##Class = Class::StaticClass();
#define FAKE_STRUCT(Struct, ...) \
	UScriptStruct* Struct::StaticStruct() \
	{ \
		static UScriptStruct* Made = StandIn::MakeStruct(nullptr, {__VA_ARGS__}); \
		return Made; \
	}
#define FAKE_ENUM(Enum, ...) \
	template <> TMap<int64, FString> StandIn::Enumerators<Enum>() { return {__VA_ARGS__}; }
#define FAKE_NAME(Value) {Value, #Value},
#define FAKE_VALUE(Owner, Name) STANDIN_PROPERTY(Owner, Name, CPF_Edit)
#define FAKE_BIT(Owner, Name) STANDIN_BIT_PROPERTY(Owner, Name, CPF_Edit)
#define FAKE_MODULE(Name, Class) \
	[[maybe_unused]] static const bool Module##Name = StandIn::RegisterModule( \
		#Name, []() -> IModuleInterface* { return new (Class); }, false);
