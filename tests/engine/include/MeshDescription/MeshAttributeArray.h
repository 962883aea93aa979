#pragma once // [D Runtime/MeshDescription/TMeshAttributeArrayBase/Num@5.3]

#include "MeshTypes.h"

namespace StandIn
{
/** One array of values for each channel; none until the attribute is registered. */
template <typename T> using TChannels = TArray<TArray<T>>;
}

template <typename Id, typename T> class TMeshAttributesRef // [U]
{
	using FValue = std::remove_const_t<T>;

public:
	TMeshAttributesRef(const StandIn::TChannels<FValue>& Channels, const TArray<bool>& Elements) : StandInChannels(const_cast<StandIn::TChannels<FValue>*>(&Channels)), StandInElements(&Elements) {} // [U]
	template <typename U> requires std::is_same_v<const U, T> TMeshAttributesRef(const TMeshAttributesRef<Id, U>& Other) : TMeshAttributesRef(*Other.StandInChannels, *Other.StandInElements) {} // [U]

	bool IsValid() const { return GetNumChannels() > 0; } // [P Houdini UnrealMeshTranslator.cpp]
	int32 GetNumChannels() const { return StandInChannels->Num(); } // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	void SetNumChannels(int32 Count) const requires(!std::is_const_v<T>) // [P Houdini HoudiniMeshTranslator.cpp]
	{
		check(IsValid());
		StandInChannels->SetNum(Count);
		for (TArray<T>& Channel : *StandInChannels) { Channel.SetNumZeroed(StandInElements->Num()); }
	}
	T& operator[](Id Element) const { return At(Element, 0); } // [P glTF glTFRuntimeParserStaticMeshes.cpp]
	FValue Get(Id Element, int32 Channel = 0) const { return At(Element, Channel); } // [P Houdini UnrealMeshTranslator.cpp]
	void Set(Id Element, const T& Value) const { At(Element, 0) = Value; } // [U]
	void Set(Id Element, int32 Channel, const T& Value) const { At(Element, Channel) = Value; } // [P Houdini HoudiniMeshTranslator.cpp]

	StandIn::TChannels<FValue>* StandInChannels;
	const TArray<bool>* StandInElements;

private:
	T& At(Id Element, int32 Channel) const { check((*StandInElements)[Element]); return (*StandInChannels)[Channel][Element]; }
};

template <typename T> using TVertexAttributesRef = TMeshAttributesRef<FVertexID, T>; // [P UeMcp AssetHandlers_Mesh.cpp]
template <typename T> using TVertexAttributesConstRef = TMeshAttributesRef<FVertexID, const T>; // [P Houdini UnrealMeshTranslator.cpp]
template <typename T> using TVertexInstanceAttributesRef = TMeshAttributesRef<FVertexInstanceID, T>; // [P Houdini HoudiniMeshTranslator.cpp]
template <typename T> using TVertexInstanceAttributesConstRef = TMeshAttributesRef<FVertexInstanceID, const T>; // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
template <typename T> using TPolygonGroupAttributesRef = TMeshAttributesRef<FPolygonGroupID, T>; // [P Houdini HoudiniMeshTranslator.cpp]
template <typename T> using TPolygonGroupAttributesConstRef = TMeshAttributesRef<FPolygonGroupID, const T>; // [P Houdini HoudiniMeshTranslator.cpp]
