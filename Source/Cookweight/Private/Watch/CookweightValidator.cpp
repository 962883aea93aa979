// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Watch/CookweightValidator.h"

#include "CookweightLog.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "UObject/Package.h"
#include "UObject/UObjectGlobals.h"
#include "Watch/CookweightWeighing.h"

/** On a submit the engine also offers its changelist, which is a transient object. */
static bool CanCookweightValidate(const UObject* Object)
{
	return !IsRunningCommandlet() && Object != nullptr && Object->IsAsset() && Object->GetPackage() != GetTransientPackage();
}

#if UE_VERSION_OLDER_THAN(5, 4, 0)
bool UCookweightValidator::CanValidateAsset_Implementation(UObject* Asset) const
{
	return CanCookweightValidate(Asset);
}

EDataValidationResult UCookweightValidator::ValidateLoadedAsset_Implementation(UObject* Asset, TArray<FText>& /*Errors*/)
{
	return WarnAbout(*Asset);
}
#else
bool UCookweightValidator::CanValidateAsset_Implementation(
	const FAssetData& /*Data*/, UObject* Asset, FDataValidationContext& /*Context*/) const
{
	return CanCookweightValidate(Asset);
}

EDataValidationResult UCookweightValidator::ValidateLoadedAsset_Implementation(
	const FAssetData& /*Data*/, UObject* Asset, FDataValidationContext& /*Context*/)
{
	return WarnAbout(*Asset);
}
#endif

EDataValidationResult UCookweightValidator::WarnAbout(UObject& Asset)
{
	FCookweightRequest Request(TEXT("Validate"));
	Request.Follow(FCookweightWeighing::Get().GetResult()).Add(TEXT("Asset"), Asset.GetPackage()->GetName());
	for (const FString& Warning : CookweightLog::GetWarnings(*Request.RunQuietly()))
	{
		AssetWarning(&Asset, FText::FromString(Warning));
	}
	AssetPasses(&Asset);
	return EDataValidationResult::Valid;
}
