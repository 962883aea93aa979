/*
 * Weighs maps, checks budgets, and reduces textures and meshes through the C ABI. Plain C99, so that any compiler can build it.
 *
 * Usage: abi SAMPLE_PROJECT EMPTY_FOLDER
 */

#include "cookweight_ffi.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(Array) (sizeof(Array) / sizeof((Array)[0]))
#define EXPECT(Condition) Expect((Condition), #Condition, __LINE__)

enum
{
	PathBytes = 4096,
	ImageSide = 128,
	GridSide = 32
};

static cw_context* Context;
static const char* Project;
static const char* Scratch;

static void Expect(bool bHolds, const char* Text, int Line)
{
	if (!bHolds)
	{
		fprintf(stderr, "abi.c:%d: %s is false. Last error: %s\n", Line, Text, cw_last_error());
		exit(1);
	}
}

static const char* InScratch(char* Path, const char* Name)
{
	snprintf(Path, PathBytes, "%s/%s", Scratch, Name);
	return Path;
}

static const cw_view* ViewOf(const cw_result* Result)
{
	const cw_view* View = NULL;
	EXPECT(cw_result_view(Result, &View) == CW_STATUS_OK);
	return View;
}

static bool JsonHas(const cw_result* Result, const char* Text)
{
	const char* Json = NULL;
	EXPECT(cw_result_json(Result, &Json) == CW_STATUS_OK);
	return strstr(Json, Text) != NULL;
}

static cw_result* Run(const cw_pair* Options, size_t Count, const cw_result* Previous, const cw_host* Host, cw_status Expected)
{
	cw_result* Result = NULL;
	EXPECT(cw_run(Context, Options, Count, Previous, Host, &Result) == Expected && Result != NULL);
	return Result;
}

static void CountProgress(void* User, const char* Stage, uint64_t Done, uint64_t Total)
{
	EXPECT(Stage[0] != '\0' && Done <= Total);
	++*(int*)User;
}

static bool CancelAtOnce(void* User)
{
	(void)User;
	return true;
}

static void TestMaps(void)
{
	char Report[PathBytes];
	int Reports = 0;
	cw_host Host = {.size = sizeof(cw_host), .user = &Reports, .progress = CountProgress};
	const cw_pair Weigh[] = {{"Action", "Maps"}, {"Project", Project}, {"Budget", "40GB"}, {"NoCache", "True"},
		{"Export", InScratch(Report, "\xE5\x9C\xB0\xE5\x9B\xB3 report.html")}};
	cw_result* Maps = Run(Weigh, COUNT(Weigh), NULL, &Host, CW_STATUS_OK);
	const cw_view* View = ViewOf(Maps);
	EXPECT(Reports > 0 && View->row_count >= 2 && View->row_count <= 64 && View->rows[0].cells[3].bar == 1.0F);
	EXPECT(strstr(View->summary, "more maps") != NULL && JsonHas(Maps, "\"fair_bytes\""));

	uint32_t Order[64];
	EXPECT(cw_result_sort(Maps, 3, false, Order, View->row_count) == CW_STATUS_OK && Order[View->row_count - 1] == 0);
	EXPECT(cw_result_sort(Maps, View->column_count, false, Order, View->row_count) == CW_STATUS_BAD_ARGUMENT);

	const cw_pair Open[] = {{"Action", "MapAssets"}, {"Map", View->rows[0].package}};
	cw_result* Assets = Run(Open, COUNT(Open), Maps, NULL, CW_STATUS_OK);
	const cw_pair Ask[] = {{"Action", "Why"}, {"Map", View->rows[0].package}, {"Asset", ViewOf(Assets)->rows[0].package}};
	cw_result* Chain = Run(Ask, COUNT(Ask), Maps, NULL, CW_STATUS_OK);
	EXPECT(strcmp(ViewOf(Chain)->rows[ViewOf(Chain)->row_count - 1].package, Ask[2].value) == 0);
	cw_result_free(Chain);
	cw_result_free(Assets);
	cw_result_free(Maps);

	const cw_pair Check[] = {{"Action", "Check"}, {"Project", Project}, {"GameBudget", "1KB"}, {"NoCache", "True"}};
	cw_result_free(Run(Check, COUNT(Check), NULL, NULL, CW_STATUS_OVER_BUDGET));
	Host.is_cancelled = CancelAtOnce;
	cw_result_free(Run(Check, COUNT(Check), NULL, &Host, CW_STATUS_CANCELLED));
}

static void TestImageFiles(void)
{
	char Image[PathBytes];
	char Out[PathBytes];
	const unsigned char Header[18] = {[2] = 2, [12] = ImageSide, [14] = ImageSide, [16] = 24};
	FILE* File = fopen(InScratch(Image, "Wall_D.tga"), "wb");
	EXPECT(File != NULL && fwrite(Header, sizeof(Header), 1, File) == 1);
	for (int Byte = 0; Byte < ImageSide * ImageSide * 3; ++Byte)
	{
		fputc(60 + 40 * (Byte % 3), File);
	}
	fclose(File);

	const cw_pair Shrink[] = {
		{"Action", "Textures"}, {"Path", Image}, {"FloorSize", "16"}, {"Out", InScratch(Out, "small")}, {"NoCache", "1"}};
	cw_result* Result = Run(Shrink, COUNT(Shrink), NULL, NULL, CW_STATUS_OK);
	EXPECT(JsonHas(Result, "\"new_width\": 16,"));
	cw_result_free(Result);

	unsigned char Written[18];
	File = fopen(InScratch(Out, "small/Wall_D.tga"), "rb");
	EXPECT(File != NULL && fread(Written, sizeof(Written), 1, File) == 1 && Written[12] == 16);
	fclose(File);
}

static void TestMeshFiles(void)
{
	char Mesh[PathBytes];
	FILE* File = fopen(InScratch(Mesh, "Bowl.obj"), "w");
	EXPECT(File != NULL);
	for (int Vertex = 0; Vertex < GridSide * GridSide; ++Vertex)
	{
		const int X = Vertex % GridSide;
		const int Y = Vertex / GridSide;
		fprintf(File, "v %d %d %d\n", 50 * X, 50 * Y, X * X + Y * Y);
		if (X > 0 && Y > 0)
		{
			fprintf(File, "f %d %d %d %d\n", Vertex - GridSide, Vertex - GridSide + 1, Vertex + 1, Vertex);
		}
	}
	fclose(File);

	const cw_pair Reduce[] = {{"Action", "Lods"}, {"Path", Mesh}, {"KeepPercents", "50,10"}, {"NoCache", "True"}};
	cw_result* Result = Run(Reduce, COUNT(Reduce), NULL, NULL, CW_STATUS_OK);
	EXPECT(JsonHas(Result, "\"triangles\": 1922,") && JsonHas(Result, "\"screen_size\""));
	cw_result_free(Result);
}

/* An editor with one texture, whose pixels come from a buffer. */
static const char* const BufferPackage = "/Game/T_Buffer_D";

static void FindBuffer(void* User, const char* Path, bool bIsFolder, cw_pairs* Out)
{
	static cw_pair Asset;
	(void)User, (void)Path, (void)bIsFolder;
	Asset = (cw_pair){BufferPackage, "Texture2D"};
	*Out = (cw_pairs){&Asset, 1};
}

static const char* DescribeBuffer(void* User, const char* Package, const char* const* Names, size_t Count, cw_pairs* Out)
{
	static const cw_pair Values[] = {{"SizeX", "128"}, {"SizeY", "128"}, {"Format", "TSF_BGRA8"}};
	(void)User;
	EXPECT(strcmp(Package, BufferPackage) == 0 && Count > 0 && Names[Count - 1][0] != '\0');
	*Out = (cw_pairs){Values, COUNT(Values)};
	return NULL;
}

static const char* ReadBuffer(void* User, const char* Package, cw_image* Out)
{
	(void)Package;
	*Out = *(const cw_image*)User;
	return NULL;
}

static void TestReview(const cw_result* Preview, const cw_host* Host)
{
	const cw_pair Review[] = {{"Action", "Review"}, {"Project", Scratch}};
	cw_result* Result = Run(Review, COUNT(Review), Preview, NULL, CW_STATUS_OK);
	const cw_row_facts* Facts = ViewOf(Result)->row_facts;
	EXPECT(Facts[0].is_asset && Facts[0].starts_ticked && Facts[0].has_pictures && !Facts[0].is_left_alone);

	uint32_t Row = 9;
	size_t Count = 9;
	EXPECT(cw_result_rows(Result, SIZE_MAX, false, "no such asset", true, &Row, 1, &Count) == CW_STATUS_OK && Count == 0 && Row == 9);
	EXPECT(cw_result_rows(Result, 0, true, "t_buffer", false, &Row, 1, &Count) == CW_STATUS_OK && Count == 1 && Row == 0);
	EXPECT(cw_result_rows(Result, 0, true, NULL, false, &Row, 1, &Count) == CW_STATUS_BAD_ARGUMENT);

	/* Asking with no room gives the room that is needed. */
	const bool bIsTicked = true;
	char Total[256];
	EXPECT(cw_result_total(Result, &bIsTicked, 1, NULL, 0, &Count) == CW_STATUS_OK && Count <= sizeof(Total));
	EXPECT(cw_result_total(Result, &bIsTicked, 1, Total, Count, &Count) == CW_STATUS_OK && strstr(Total, "1 of 1 change") == Total);
	EXPECT(cw_result_total(Result, &bIsTicked, 0, Total, sizeof(Total), &Count) == CW_STATUS_BAD_ARGUMENT);

	const cw_pair Draw[] = {{"Action", "Pictures"}, {"Project", Scratch}, {"Asset", BufferPackage}};
	cw_result* Drawn = Run(Draw, COUNT(Draw), Result, Host, CW_STATUS_OK);
	EXPECT(ViewOf(Drawn)->picture_count == 2 && ViewOf(Drawn)->pictures_flip);
	const cw_picture* After = &ViewOf(Drawn)->pictures[1];
	EXPECT(strcmp(After->label, "After") == 0 && After->bgra[(size_t)After->width * After->height * 4 - 2] == 255);
	cw_result_free(Drawn);
	cw_result_free(Result);
}

static void TestTreemapAndMenus(void)
{
	const cw_pair Costs[] = {{"Action", "MapCost"}, {"Project", Project}, {"MapTotalBudget", "1KB"}};
	cw_result* Maps = Run(Costs, COUNT(Costs), NULL, NULL, CW_STATUS_OK);
	const cw_view* View = ViewOf(Maps);
	EXPECT(View->state == CW_STATE_OVER && View->state_column < View->column_count);

	const cw_pair List[] = {{"Action", "MapAssets"}, {"Project", Project}, {"Map", View->rows[0].package}};
	cw_result* Assets = Run(List, COUNT(List), Maps, NULL, CW_STATUS_OK);
	cw_tile Tiles[256];
	size_t Count = 0;
	float Area = 0.0F;
	EXPECT(cw_result_treemap(Assets, 30.0F, 20.0F, Tiles, COUNT(Tiles), &Count) == CW_STATUS_OK && Count <= COUNT(Tiles));
	for (size_t Tile = 0; Tile < Count; ++Tile)
	{
		EXPECT(Tiles[Tile].row < ViewOf(Assets)->row_count && Tiles[Tile].label[0] != '\0');
		Area += Tiles[Tile].width * Tiles[Tile].height;
	}
	EXPECT(Area > 599.9F && Area < 600.1F);
	cw_result_free(Assets);
	cw_result_free(Maps);

	EXPECT(cw_fits("Texture2D") == CW_FITS_TEXTURES && (cw_fits("World") & CW_FITS_MAP_COST) != 0);
	EXPECT(cw_fits("SoundWave") == 0 && cw_fits(NULL) == 0);
}

static void TestPixelBuffers(void)
{
	static uint8_t Pixels[ImageSide * ImageSide * 4];
	char Path[PathBytes];
	char Content[PathBytes];
	memset(Pixels, 255, sizeof(Pixels));

	/* C cannot make a folder, but a result file brings its own. */
	const cw_pair MakeFolder[] = {{"Result", InScratch(Content, "Content/result.json")}};
	cw_result_free(Run(MakeFolder, COUNT(MakeFolder), NULL, NULL, CW_STATUS_BAD_ARGUMENT));
	EXPECT(rename(Content, InScratch(Path, "Content/T_Buffer_D.uasset")) == 0);

	cw_image Image = {ImageSide, ImageSide, Pixels, sizeof(Pixels)};
	const cw_host Host = {
		.size = sizeof(cw_host), .user = &Image, .find_assets = FindBuffer, .read_texture = DescribeBuffer, .read_pixels = ReadBuffer};
	const cw_pair Shrink[] = {{"Action", "Textures"}, {"Project", Scratch}, {"FloorSize", "32"}, {"NoCache", "True"}};
	cw_result* Result = Run(Shrink, COUNT(Shrink), NULL, &Host, CW_STATUS_OK);
	EXPECT(ViewOf(Result)->can_apply && strcmp(ViewOf(Result)->rows[0].cells[2].text, "128x128 capped at 32") == 0);
	TestReview(Result, &Host);
	cw_result_free(Result);

	--Image.byte_count;
	cw_result_free(Run(Shrink, COUNT(Shrink), NULL, &Host, CW_STATUS_INCOMPLETE));
	Image.bytes = NULL;
	Result = Run(Shrink, COUNT(Shrink), NULL, &Host, CW_STATUS_INCOMPLETE);
	EXPECT(ViewOf(Result)->messages[0].severity == CW_SEVERITY_ERROR && strcmp(ViewOf(Result)->messages[0].package, BufferPackage) == 0);
	cw_result_free(Result);
}

static void TestMisuse(void)
{
	const cw_pair Faults[][1] = {{{NULL, "x"}}, {{"Path", NULL}}, {{"Path", "\xFF"}}};
	const cw_host Small = {.size = sizeof(size_t)};
	const cw_view* View = NULL;
	cw_result* Result = NULL;
	for (size_t Fault = 0; Fault < COUNT(Faults); ++Fault)
	{
		EXPECT(cw_run(Context, Faults[Fault], 1, NULL, NULL, &Result) == CW_STATUS_BAD_ARGUMENT && Result == NULL);
	}
	EXPECT(strstr(cw_last_error(), "UTF-8") != NULL);
	EXPECT(cw_run(NULL, NULL, 0, NULL, NULL, &Result) == CW_STATUS_BAD_ARGUMENT);
	EXPECT(cw_run(Context, NULL, 1, NULL, NULL, &Result) == CW_STATUS_BAD_ARGUMENT);
	EXPECT(cw_run(Context, NULL, 0, NULL, &Small, &Result) == CW_STATUS_BAD_ARGUMENT && Result == NULL);
	EXPECT(cw_run(Context, NULL, 0, NULL, NULL, NULL) == CW_STATUS_BAD_ARGUMENT);
	EXPECT(cw_context_new(1, NULL) == CW_STATUS_BAD_ARGUMENT && cw_result_view(NULL, &View) == CW_STATUS_BAD_ARGUMENT);
	cw_result_free(NULL);
	cw_context_free(NULL);

	const cw_pair Absent[] = {{"Action", "Maps"}, {"Project", "no such folder"}};
	Result = Run(Absent, COUNT(Absent), NULL, NULL, CW_STATUS_FAILED);
	EXPECT(strstr(cw_last_error(), "no such folder") != NULL);
	EXPECT(cw_result_json(Result, NULL) == CW_STATUS_BAD_ARGUMENT);
	cw_result_free(Result);
}

int main(int Count, char** Arguments)
{
	EXPECT(Count >= 3 && cw_abi_version() == CW_ABI_VERSION);
	Project = Arguments[1];
	Scratch = Arguments[2];
	EXPECT(cw_context_new(2, &Context) == CW_STATUS_OK);
	if (Count > 3 && strcmp(Arguments[3], "--use-after-free") == 0)
	{
		/* On purpose, to prove that the sanitizer is watching. */
		cw_result* Result = Run(NULL, 0, NULL, NULL, CW_STATUS_BAD_ARGUMENT);
		const cw_view* View = ViewOf(Result);
		cw_result_free(Result);
		return (int)View->row_count;
	}
	TestMaps();
	TestTreemapAndMenus();
	TestImageFiles();
	TestMeshFiles();
	TestPixelBuffers();
	TestMisuse();
	cw_context_free(Context);
	puts("The C ABI passed.");
	return 0;
}
