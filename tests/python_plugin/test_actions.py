"""Each menu entry, as an artist would use it."""

from __future__ import annotations

import json
import os
import shutil
import unittest
from pathlib import Path
from typing import Any

from session import REPOSITORY, EditorTest, ask_program, click, unreal

BOULDER = "/Game/Shared/SM_Boulder"
SKY = "/Game/Shared/T_Sky"


class Textures(EditorTest):
    def test_a_folder_gets_the_sizes_that_the_command_line_gives_and_revert_takes_them_back(self) -> None:
        rows = ask_program(self.program, "textures", self.root / "Content/Shared")["textures"]
        wanted = {row["name"]: row["new_width"] for row in rows if row["new_width"] < row["width"]}
        self.assertEqual(len(wanted), 3)

        self.assertIn("Changed 3 of 3 assets", click("Reduce Textures", folders=["/Game/Shared"]))
        self.assertIn(f"1024x1024 capped at {wanted[SKY]}", self.editor.dialogs[0])
        self.assertEqual(self.caps(), wanted)
        self.assertEqual((self.editor.loaded, self.editor.warnings), ({}, []))
        self.assertIn("3 of 3", self.editor.progress[-1])

        self.assertIn("Reverted 3 of 3 assets", click("Revert Last Run"))
        self.assertEqual(self.caps(), {})
        self.assertEqual(click("Revert Last Run"), "There is no run to revert.")

    def test_only_the_selected_asset_changes(self) -> None:
        click("Reduce Textures", assets=[SKY])
        self.assertEqual(self.editor.saves, [SKY])

    def test_where_nothing_can_change_the_log_says_why(self) -> None:
        self.assertIn("nothing to change", click("Generate LODs", folders=["/Game/Harbour"]))
        self.assertIn("too few triangles", "".join(self.editor.log))

    def test_no_changes_nothing(self) -> None:
        before, self.editor.answer = self.contents(), unreal.AppReturnType.NO
        self.assertTrue(click("Reduce Textures", folders=["/Game"]).endswith("Make these changes?"))
        self.assertEqual(self.contents(), before)
        self.assertFalse((self.root / "Saved/Cookweight/Runs").exists())

    def test_a_plugins_content_is_found_wherever_the_plugin_lies(self) -> None:
        plugin = self.root / "Plugins/GameFeatures/Extra"
        (plugin / "Content").mkdir(parents=True)
        (plugin / "Winter.uplugin").write_text('{"CanContainContent": true}')
        shutil.copy(self.editor.files[SKY], plugin / "Content")
        self.open()
        click("Reduce Textures", folders=["/Winter"])
        self.assertEqual(list(self.caps()), ["/Winter/T_Sky"])

    def test_a_script_sets_its_own_settings_and_sees_no_dialog(self) -> None:
        import cookweight

        outcome = cookweight.reduce_textures([SKY], {"Method": "Percent", "ReducePercent": "50"}, ask=False)
        self.assertEqual((outcome.exit_code, self.caps(), self.editor.dialogs), (0, {SKY: 512}, []))

    def test_resizing_a_source_is_skipped_with_the_reason(self) -> None:
        self.configure("Texture", "bResizeSource=True")
        before = self.contents()
        self.assertIn("resizes its source, which the Python plugin cannot do", click("Reduce Textures", assets=[SKY]))
        self.assertEqual(self.contents(), before)


class Meshes(EditorTest):
    def test_the_engine_makes_the_levels_at_our_counts_and_no_error_is_claimed(self) -> None:
        mesh = ask_program(self.program, "lods", self.editor.files[BOULDER])["meshes"][0]
        before = self.contents()
        self.assertIn("Changed 1 of 1 asset", click("Generate LODs", assets=[BOULDER]))
        self.assertRegex(self.editor.dialogs[0], "engine.*not measured")

        levels = self.editor.on_disk(BOULDER).fake_lods[1:]
        counts = [round(level.reduction.percent_triangles * mesh["triangles"]) for level in levels]
        self.assertEqual(counts, [level["triangles"] for level in mesh["lods"]])
        self.assertGreater(len(counts), 2)
        self.assertTrue(self.editor.on_disk(BOULDER).fake_has_automatic_screen_sizes, "ours rest on our own error")
        self.assertEqual((self.editor.loaded, self.editor.warnings), ({}, []))

        self.assertIn("Reverted 1 of 1 asset", click("Revert Last Run"))
        self.assertEqual(self.contents(), before)

    def test_a_mesh_in_the_open_level_is_reloaded_after_a_revert(self) -> None:
        unreal.load_asset(BOULDER)
        self.editor.in_open_level.add(BOULDER)
        click("Generate LODs", assets=[BOULDER])
        self.assertGreater(len(self.editor.loaded[BOULDER].fake_lods), 1)
        self.assertIn("/Game/Shared/T_Rock", self.editor.loaded, "what the user had loaded stays loaded")
        click("Revert Last Run")
        self.assertEqual(len(self.editor.loaded[BOULDER].fake_lods), 1)

    def test_options_are_set_and_a_group_keeps_the_light_maps_resolution(self) -> None:
        self.configure("Mesh", "LodGroup=SmallProp", "RayTracing=Off", "CpuAccess=On", "DistanceFieldScale=0.5")
        self.assertIn("Changed 1 of 1 asset", click("Generate LODs", assets=[BOULDER]))
        mesh = self.editor.on_disk(BOULDER)
        found = (mesh.lod_group, mesh.support_ray_tracing, mesh.allow_cpu_access, mesh.light_map_resolution)
        self.assertEqual(found, ("SmallProp", False, True, 128))
        self.assertEqual([lod.build.distance_field_resolution_scale for lod in mesh.fake_lods], [0.5] * 4)

    def test_nanite_is_turned_on_only_if_no_material_forbids_it(self) -> None:
        self.configure("Mesh", "Nanite=On", "NaniteKeepPercent=50", "NaniteFallbackPercent=25")
        # The sample's file lists no slots, so only the editor can tell the library of this material.
        self.assertRegex(click("Generate LODs", assets=[BOULDER]), "M_Rock .*Used with Nanite")
        self.editor.store(BOULDER, unreal.StaticMesh())
        self.assertIn("Changed 1 of 1 asset", click("Generate LODs", assets=[BOULDER]))
        nanite = self.editor.on_disk(BOULDER).nanite_settings
        found = (nanite.enabled, nanite.keep_percent_triangles, nanite.fallback_percent_triangles)
        self.assertEqual(found, (True, 0.5, 0.25))

    def test_lod_0_is_reduced_through_the_engines_settings(self) -> None:
        self.configure("Mesh", "ReduceBasePercent=75")
        self.assertIn("Changed 1 of 1 asset", click("Generate LODs", assets=[BOULDER]))
        shares = [lod.reduction.percent_triangles for lod in self.editor.on_disk(BOULDER).fake_lods]
        self.assertEqual([round(share, 2) for share in shares[:2]], [0.25, 0.5])

    def test_a_plan_of_our_own_levels_is_skipped_with_the_reason(self) -> None:
        self.editor.chosen_plan = self.folder / "lods.json"
        ask_program(self.program, "lods", self.editor.files[BOULDER], "--plan", self.editor.chosen_plan)
        before = self.contents()
        self.assertRegex(click("Apply Plan"), r"Changed 0 of 1 asset(.|\n)*geometry.*C\+\+ plugin")
        self.assertEqual(self.contents(), before)


class Plans(EditorTest):
    def test_the_audits_plan_changes_files_and_assets_once_and_is_reverted_as_one_run(self) -> None:
        descriptor = self.editor.descriptor.read_bytes()
        self.assertEqual(click("Audit Project"), "")
        page = self.root / "Saved/Cookweight/Report.html"
        self.assertEqual(self.editor.urls, [page.as_uri()])
        self.assertIn("</html>", page.read_text(encoding="utf-8"))

        count = len(json.loads(page.with_name("Audit.json").read_bytes())["changes"])
        self.assertRegex(click("Apply Plan"), f"Changed {count} of {count} files.*Restart the editor")
        self.assertNotEqual(self.editor.descriptor.read_bytes(), descriptor)
        self.assertGreater(len(self.caps()), 3)
        applied = self.contents()
        self.assertIn(f"Already changed: {count}", click("Apply Plan"))
        self.assertEqual(self.contents(), applied)

        self.assertIn(f"Reverted {count} of {count} files", click("Revert Last Run"))
        self.assertEqual((self.editor.descriptor.read_bytes(), self.caps()), (descriptor, {}))

    def apply_properties(self, before: dict[str, str], after: dict[str, str]) -> Any:
        """Takes the sky's fingerprint from a real plan, and sets other properties on it."""
        plan = self.editor.chosen_plan = self.folder / "plan.json"
        ask_program(self.program, "textures", self.editor.files[SKY], "--plan", plan)
        change = json.loads(plan.read_bytes())["changes"][0]
        change.update(kind="properties", before=before, after=after)
        plan.write_text(json.dumps({"format": 2, "changes": [change]}))
        self.assertIn("Changed 1 of 1 asset", click("Apply Plan"))
        changed = self.editor.on_disk(SKY)
        self.assertIn("Reverted 1 of 1 asset", click("Revert Last Run"))
        return changed

    def test_every_type_of_property_is_set_and_set_back(self) -> None:
        compression = unreal.TextureCompressionSettings
        downscale = unreal.PerPlatformFloat(per_platform={"Mobile": 4.0})
        self.editor.store(SKY, unreal.Texture2D(compression_settings=compression.TC_EDITOR_ICON, downscale=downscale))
        names = ["CompressionSettings", "CompressionNoAlpha", "PowerOfTwoMode", "LODBias", "Downscale"]
        before = ["TC_EditorIcon", "False", "None", "0", "(Default=0)"]
        after = ["TC_HDR_Compressed", "True", "ResizeToSpecificResolution", "-1", "(Default=2.5)"]
        changed = self.apply_properties(dict(zip(names, before)), dict(zip(names, after)))

        self.assertEqual((changed.compression_settings, changed.lod_bias), (compression.TC_HDR_COMPRESSED, -1))
        self.assertEqual(changed.power_of_two_mode, unreal.TexturePowerOfTwoSetting.RESIZE_TO_SPECIFIC_RESOLUTION)
        self.assertEqual((changed.downscale.default, changed.downscale.per_platform), (2.5, {"Mobile": 4.0}))
        self.assertIs(changed.compression_no_alpha, True)
        reverted = self.editor.on_disk(SKY)
        self.assertEqual((reverted.compression_settings, reverted.downscale.default), (compression.TC_EDITOR_ICON, 0))

    def test_a_sound_is_compressed(self) -> None:
        self.editor.store(SKY, unreal.SoundWave())
        name = "SoundAssetCompressionType"
        changed = self.apply_properties({name: "PCM"}, {name: "BinkAudio"})
        self.assertEqual(changed.sound_asset_compression_type, unreal.SoundAssetCompressionType.BINK_AUDIO)

    def test_a_cancelled_run_is_resumed(self) -> None:
        self.editor.cancels = lambda: bool(self.editor.saves)
        self.assertIn("Cancelled", click("Reduce Textures", folders=["/Game"]))
        done = len(self.caps())
        self.editor.cancels = lambda: False
        click("Resume Last Run")
        self.assertTrue(0 < done < len(self.caps()))
        self.assertEqual(len(self.editor.saves), len(self.caps()))


class RealProject(EditorTest):
    """Only the command line can decode these textures, and Python takes their sizes from tags that Unreal wrote."""

    def setUp(self) -> None:
        data = Path(os.environ.get("COOKWEIGHT_TEST_DATA", REPOSITORY.parent / "shared/data"))
        if not data.is_dir():
            reason = f"the real test data is absent from {data}"
            raise AssertionError(reason) if os.environ.get("CI") else unittest.SkipTest(reason)
        self.source = data / "projects/MassAI54"
        super().setUp()
        self.mounts = sorted({"/" + name.split("/")[1] for name in self.editor.files})

    def test_the_materials_of_meshes_that_are_to_be_nanite_get_their_flag(self) -> None:
        """The library then looks for the flag in their files. The fake cannot write it there, so no mesh follows."""
        import cookweight

        cookweight.generate_lods(self.mounts, {"Nanite": "On"}, ask=False)
        planned = json.loads((self.root / "Saved/Cookweight/Lods.json").read_bytes())["changes"]
        materials = [change["package"] for change in planned if change["kind"] == "properties"]
        self.assertEqual({self.editor.on_disk(name).used_with_nanite for name in materials}, {True})

    def test_every_planned_texture_is_reduced(self) -> None:
        import cookweight

        outcome = cookweight.reduce_textures(self.mounts, {"Method": "Percent", "MinimumSize": "64"}, ask=False)
        planned = json.loads((self.root / "Saved/Cookweight/Textures.json").read_bytes())["changes"]
        self.assertGreater(len(planned), 3)
        self.assertEqual(sorted(self.editor.saves), sorted(change["package"] for change in planned), outcome.problems)
