"""What goes wrong in an editor is explained, and damages nothing."""

from __future__ import annotations

import os
import shutil
import sys
import unittest
from typing import Any
from unittest import mock

from session import EditorTest, click, unreal

BOULDER = "/Game/Shared/SM_Boulder"
SKY = "/Game/Shared/T_Sky"


class Assets(EditorTest):
    def assert_only_the_sky_is_skipped(self, cause: str) -> None:
        before = self.editor.files[SKY].read_bytes()
        self.assertRegex(click("Reduce Textures", folders=["/Game/Shared"]), f"{SKY}: .*{cause}")
        self.assertEqual(sorted(self.caps()), ["/Game/Shared/T_Rock", "/Game/Shared/T_Rock_N"])
        self.assertEqual(self.editor.files[SKY].read_bytes(), before)

    def test_unsaved_edits_are_neither_saved_nor_lost(self) -> None:
        unreal.load_asset(SKY).set_editor_property("srgb", False)
        self.assert_only_the_sky_is_skipped("unsaved edits")
        self.assertIs(self.editor.loaded[SKY].srgb, False)

    def test_a_package_that_loading_marks_as_changed_has_no_unsaved_edits(self) -> None:
        self.editor.dirtied_by_loading.add(SKY)
        self.assertIn("Changed 1 of 1", click("Reduce Textures", assets=[SKY]))

    def test_source_control_checks_out_what_it_can(self) -> None:
        self.editor.has_source_control = True
        self.editor.locked_by_others.add(self.editor.files[SKY])
        for file in self.editor.files.values():
            file.chmod(0o444)
        self.assert_only_the_sky_is_skipped("checked out by someone else")

    def test_an_asset_that_differs_from_the_plan_is_refused(self) -> None:
        self.editor.tags[SKY]["Dimensions"] = "2048x2048"
        self.assert_only_the_sky_is_skipped("has changed since the plan")

    def test_a_damaged_file_is_not_passed_over_in_silence(self) -> None:
        self.editor.files[SKY].write_bytes(self.editor.files[SKY].read_bytes()[:300])
        self.assertIn("Some files could not be read", click("Reduce Textures", folders=["/Game/Shared"]))
        self.assertIn("T_Sky", "".join(self.editor.warnings))

    def test_nothing_changes_while_the_game_plays(self) -> None:
        self.editor.is_playing = True
        self.assertIn("the game is playing", click("Reduce Textures", assets=[SKY]))
        self.assertEqual(self.editor.saves, [])

    def test_a_mesh_option_that_the_engine_ignores_is_not_saved(self) -> None:
        self.configure("Mesh", "DistanceFieldScale=0.5")
        self.patch(mock.patch.object(unreal.StaticMeshEditorSubsystem, "set_lod_build_settings"))
        unreal.load_asset(BOULDER)
        self.assertIn("did not take its new distance field scale", click("Generate LODs", assets=[BOULDER]))
        self.assertEqual((self.editor.saves, len(self.editor.loaded[BOULDER].fake_lods)), ([], 1))

    def test_lods_that_someone_made_are_kept(self) -> None:
        self.configure("Mesh", "LodGroup=SmallProp")
        mesh = unreal.StaticMesh()
        mesh.fake_lods.append(unreal.FakeLod(source_triangles=300))
        self.editor.store(BOULDER, mesh)
        self.assertIn("Changed 0 of 1", click("Generate LODs", assets=[BOULDER]))

    def test_what_is_not_the_projects_is_refused(self) -> None:
        self.assertIn("is not in this project", click("Reduce Textures", folders=["/Engine/EngineMaterials"]))
        self.assertIn("is not on disk", click("Reduce Textures", folders=["/Game/New"]))
        self.assertIn("Nothing is selected", click("Reduce Textures", folders=[]))
        self.assertIn("Select their folder", click("Reduce Textures", assets=[SKY] * 1000))


class Callbacks(EditorTest):
    def test_no_callback_lets_any_exception_out(self) -> None:
        from cookweight import abi, host

        class Unprintable(BaseException):
            def __repr__(self) -> str:
                raise MemoryError

        escaped: list[Any] = []
        self.patch(mock.patch.object(sys, "unraisablehook", escaped.append))
        used = {name: prototype for name, prototype in abi.CALLBACKS.items() if prototype is not abi.UNUSED}
        for error in (ValueError("\ud800"), KeyboardInterrupt(), SystemExit(), Unprintable()):
            for name, prototype in used.items():
                with self.subTest(name), mock.patch.object(host.Host, name, side_effect=error) as method:
                    faulty = host.Host(mock.Mock(), mock.Mock())
                    result = getattr(faulty.callbacks, name)(*[kind() for kind in prototype._argtypes_])
                    method.assert_called_once()
                    if prototype._restype_ is abi.ERROR:
                        self.assertRegex(abi.c_char_p(result).value, b"Python")
                    else:
                        self.assertIs(result, True if prototype._restype_ else None)
        self.assertEqual(escaped, [])

    def test_an_exception_while_checking_out_changes_nothing(self) -> None:
        self.patch(mock.patch.object(unreal.SourceControl, "is_enabled", side_effect=OSError))
        self.assertIn("Changed 0 of 1", click("Reduce Textures", assets=[SKY]))

    def test_an_exception_while_saving_is_reported_and_the_asset_is_put_back(self) -> None:
        unreal.load_asset(SKY)
        self.patch(mock.patch.object(unreal.EditorLoadingAndSavingUtils, "save_packages", side_effect=OSError("full")))
        self.assertIn("OSError('full')", click("Reduce Textures", assets=[SKY]))
        self.assertEqual((self.editor.loaded[SKY].max_texture_size, self.editor.dirty), (0, set()))


class Installation(EditorTest):
    def test_a_missing_damaged_or_mismatched_library_is_named(self) -> None:
        from cookweight import abi, library

        with mock.patch.object(abi, "CW_ABI_VERSION", 999):
            self.assertIn("is from another version", click("Revert Last Run"))
        for file in (self.folder / library.FILE.name, self.editor.descriptor):
            with mock.patch.object(library, "FILE", file):
                self.assertIn(f"{file} could not be loaded", click("Revert Last Run"))

    def test_the_command_line_is_found_in_the_project_and_its_absence_is_explained(self) -> None:
        del os.environ["COOKWEIGHT_BIN"]
        os.environ["PATH"] = str(self.folder)
        place = self.root / "Tools/cookweight-cli" / self.program.name
        self.assertIn(f"Unpack it so that {place} exists", click("Audit Project"))
        place.parent.mkdir(parents=True)
        place.write_text("Not a program.")
        self.assertIn("could not be started", click("Audit Project"))
        shutil.copy(self.program, place)
        self.assertIn("Changed 1 of 1", click("Reduce Textures", assets=[SKY]))

    def test_a_fault_in_the_settings_is_shown_and_an_older_plan_is_not_offered(self) -> None:
        self.editor.answer = unreal.AppReturnType.NO
        click("Reduce Textures", assets=[SKY])
        self.editor.answer = unreal.AppReturnType.YES
        self.configure("Texture", "Quality=Best")
        self.assertIn("DefaultCookweight.ini", click("Reduce Textures", assets=[SKY]))
        self.assertEqual(self.editor.saves, [])

    @unittest.skipIf(sys.platform == "win32", "its stand-in for a slow command line is a shell script")
    def test_cancel_ends_the_command_line(self) -> None:
        slow, started = self.folder / "slow", self.folder / "started"
        slow.write_text(f'#!/bin/sh\necho $$ > "{started}.new"; mv "{started}.new" "{started}"; exec sleep 600\n')
        slow.chmod(0o755)
        os.environ["COOKWEIGHT_BIN"] = str(slow)
        self.editor.cancels = started.exists
        self.assertEqual(click("Audit Project"), "Cancelled. Nothing was changed.")
        self.assertRaises(ProcessLookupError, os.kill, int(started.read_text()), 0)
