#pragma once

#include "CoreMinimal.h"

class UClass;
class UObject;
class UStaticMesh;
class UTexture2D;
struct FImage;
struct FMeshDescription;

/** Sets up the fake engine and reads what it recorded. A package is named like /Game/Props/T_Crate. */
namespace FakeEngine
{
struct FOptions
{
	/** Absolute. It holds the .uproject, Config and Content. */
	FString ProjectDir;
	FString PluginName;
	FString PluginDir;
	bool bCommandlet = true;
};

/** Forgets every switch and record, loads the config files and starts each IMPLEMENT_MODULE. */
void Start(const FOptions& Options);
/** Shuts the modules down and frees every object. Unsaved edits are lost. */
void Stop();
/** Stop and Start, but the switches and records stay. */
void Restart();

// Each writes a package and leaves it unloaded. A real package already in its file is kept in front of the fake's bytes.
void AddTexture(const FString& Package, const FImage& Image, const TFunction<void(UTexture2D&)>& Setup = {});
/** A polygon group draws with the slot of its name. */
void AddMesh(
	const FString& Package, const FMeshDescription& Lod0, const TArray<FName>& Slots, const TFunction<void(UStaticMesh&)>& Setup = {});
void AddMaterial(const FString& Package, const TArray<FString>& TexturePackages);
void AddMaterialInstance(const FString& Package, const FString& ParentPackage);
void AddMap(const FString& Package, const TArray<FString>& References);
/** Loads without recording it. Null if there is no such asset. */
UObject* LoadAsset(const FString& Package);
/** A user's edit: load, change, save and unload, none of it recorded. With bSave off it stays loaded and dirty. */
void EditAsset(const FString& Package, TFunctionRef<void(UObject&)> Change, bool bSave = true);
/** Sets a reflected property from its text, such as "(Default=1)". For use inside a Setup or EditAsset. */
void SetProperty(UObject& Object, FName Property, const FString& Value);
/** Loads the asset and keeps it alive until its editors are closed. */
void OpenEditor(const FString& Package);
/** A user deletes an asset that is not loaded: the registry announces it, and its file goes. */
void DeleteAsset(const FString& Package);
/** The same for a rename, which leaves no redirector. */
void RenameAsset(const FString& Package, const FString& NewPackage);
/** The registry announces a file that a sync has added or changed. */
void AnnounceAdded(const FString& Package);
/** With the same tags as before, only OnAssetUpdatedOnDisk tells of it. */
void AnnounceUpdated(const FString& Package, bool bTagsChanged = true);
/** Makes the file's time stamp later than it was. */
void TouchFile(const FString& Filename);
/** A user saves a loaded asset or level. What the plugin does in answer is recorded. */
void SaveAsset(const FString& Package);
/** Makes it the editor's world, which is /Temp/Untitled_0 until then, and announces it. */
void OpenLevel(const FString& Package);
/** Replaces LOD 0 and announces it. The other LODs stay, and the mesh stays loaded and dirty. */
void ReimportMesh(const FString& Package, const FMeshDescription& Lod0);
/** Sets a property of a class's default object from its text, as Project Settings does, and then writes the default ini. */
void EditProjectSetting(UClass* Class, FName Property, const FString& Value);

struct FValidation
{
	/** False if no validator took the asset. */
	bool bChecked = false;
	bool bFailed = false;
	TArray<FString> Warnings;
	TArray<FString> Errors;
};
/** Loads the asset and runs every validator on it, as the editor does after a save. */
FValidation RunValidators(const FString& Package);

FString FileOf(const FString& Package);
bool IsLoaded(const FString& Package);
int32 LoadedPackages();
int32 PeakLoadedPackages();
/** How often unloading has emptied the editor's undo history. */
int32 UndoResets();
/** How often source control was asked to check out, for one file or many. */
int32 CheckOutCalls();

void SetReadOnly(const FString& Package, bool bReadOnly);
void SetSourceControl(bool bEnabled);
void RefuseCheckOut(const FString& Package);
/** Source control ignores the file, so checking it out fails and saving it needs none. */
void IgnoreInSourceControl(const FString& Package);
void FailSave(const FString& Package, bool bFail = true);
/** ShouldCancel is true after this many more calls of EnterProgressFrame. Zero is now, and INDEX_NONE never. */
void CancelAfterFrames(int32 Frames);
/** The same, counted in calls of ShouldCancel. */
void CancelAfterPolls(int32 Polls);
void RequestExit(bool bRequested = true);
/** Runs at each recorded call. "Save" is recorded before the file is written, and "Saved" after. */
void OnCall(TFunction<void(const FString& Call)> Hook);

// Loading or editing a texture or mesh starts a build, which lasts until something waits for it or a frame passes.
/** How many calls of a compiling manager had a build to wait for. */
int32 BuildWaits();
/** How often a build was waited for in passing: by an edit, a save, or a question about the built mesh. */
int32 BuildStalls();
/** How often GetMeshDescription was called. */
int32 DescriptionReads();
/** Textures are built only where the engine can draw, which a commandlet cannot unless this allows it. */
void SetRendering(bool bRendering);
/** From its next build on, the texture has this size whatever its settings say. */
void ForceBuiltSize(const FString& Package, int32 Width, int32 Height);
/** The slot that each section draws with: the polygon groups in order, through the section map. */
TArray<FName> BuiltSectionSlots(const UStaticMesh& Mesh, int32 Lod);
/** The stored geometry's triangles, after the LOD's own reduction settings. */
int32 BuiltTriangles(const UStaticMesh& Mesh, int32 Lod);
/** The LOD's own screen size, unless automatic sizes override it. */
float BuiltScreenSize(const UStaticMesh& Mesh, int32 Lod);

/** The process's exit code: a logged error turns 0 into 1, unless the commandlet opts out. */
int32 RunCommandlet(const FString& Name, const FString& Params);
/** False if one fails, or if none has the prefix. */
bool RunAutomationTests(const FString& Prefix);
/** One frame: game thread tasks, every ticker whatever its delay, and open tabs. */
void Tick();
/** Frames of a quarter of a second, in which the clock moves and each ticker waits for its delay. */
void Advance(double Seconds);

/** In order, such as "Load /Game/T_Crate". */
const TArray<FString>& Calls();
/** Rules that were broken. A passing scenario leaves none. */
const TArray<FString>& Complaints();
/** "LogName: Display: text" from UE_LOG, and "MessageLog Name: Warning: text [/Game/LinkedAsset]". */
const TArray<FString>& Log();
/** Clicks the Nth link in the Message Log. False if it leads nowhere: an asset is found by its object path alone. */
bool ClickLogLink(int32 Link);
void ClearRecords();
}
