"""The GitHub Action's scripts, with the real command line and a fake `gh`. Nothing here reaches GitHub."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("COOKWEIGHT_BIN", str(REPOSITORY / "target/debug/cookweight"))
ACTION = (REPOSITORY / "action.yml").read_text()


class ActionTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        gh = self.folder / "gh"
        gh.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{Path(__file__).with_name("fake_gh.py")}" "$@"\n')
        gh.chmod(0o755)

    def step(self, script: str, given: dict[str, str], runner: dict[str, str]) -> int:
        """`given` is what action.yml passes, and `runner` what GitHub sets by itself."""
        passed = ACTION.split(f'{script}"\n      env:\n')[1].split("\n    - ")[0]
        self.assertEqual({"GH_TOKEN", *given}, set(re.findall(r"^ +([A-Z_]+):", passed, re.MULTILINE)))
        files = {name: self.folder / name for name in ("GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY")}
        for file in files.values():
            file.write_text("")
        own = {"PATH": f"{self.folder}:{os.environ['PATH']}", "FAKE_GITHUB": self.folder, "HOME": self.folder}
        run = subprocess.run(
            ["bash", REPOSITORY / "scripts/action" / script],
            cwd=self.folder,
            env={**own, **files, **runner, **given},
            capture_output=True,
            text=True,
            check=False,
        )
        self.log = run.stdout + run.stderr
        self.outputs = dict(line.split("=", 1) for line in files["GITHUB_OUTPUT"].read_text().splitlines())
        self.summary = files["GITHUB_STEP_SUMMARY"].read_text()
        return run.returncode


class Check(ActionTest):
    def setUp(self) -> None:
        super().setUp()
        self.game = self.folder / "My Game"
        shutil.copytree(REPOSITORY / "tests/sample", self.game)
        (self.folder / "comments.json").write_text('["Looks good."]')

    def check(self, event: str, **inputs: str) -> int:
        defaults = {"arguments": "", "baseline": "true", "comment": "true", "name": "size"}
        inputs = {**defaults, "program": PROGRAM, "project": self.game.name, **inputs}
        given = {f"INPUT_{name.upper()}": value for name, value in inputs.items()}
        given["PULL_REQUEST"] = "7" if event == "pull_request" else ""
        return self.step("check.sh", given, {"GITHUB_EVENT_NAME": event, "GITHUB_REPOSITORY": "team/game"})

    def comments(self) -> list[str]:
        return list(json.loads((self.folder / "comments.json").read_text()))

    def test_a_push_saves_the_baseline_that_a_pull_request_is_held_to(self) -> None:
        self.assertEqual(self.check("push"), 0, self.log)
        cached = set(re.findall(r"path: (.*)", ACTION.replace("${{ inputs.name }}", "size")))
        self.assertEqual({self.outputs["saved-baseline"]}, cached)
        self.assertEqual(set(self.outputs), set(re.findall(r"steps\.check\.outputs\.([\w-]+)", ACTION)))
        self.assertEqual(self.comments(), ["Looks good."])

        shutil.copy(self.game / "Content/Shared/T_Sky.uasset", self.game / "Content/Shared/T_New.uasset")
        self.assertEqual(self.check("pull_request", arguments="--set\r\n  MaxGameGrowth=100 KB\n\n"), 3, self.log)
        self.assertIn("/Game/Shared/T_New", self.summary)
        self.assertIn(self.summary.strip(), self.comments()[1])
        self.assertIn("<failure", (self.folder / self.outputs["junit"]).read_text())
        self.assertEqual((self.outputs["exit-code"], self.outputs.get("saved-baseline")), ("3", None))

    def test_each_check_replaces_its_own_comment_and_no_other(self) -> None:
        self.check("pull_request", arguments="--set=GameBudget=1MB")
        self.check("pull_request", name="size-android")
        first, breach, android = self.comments()
        self.assertEqual(self.check("pull_request"), 0)
        self.assertIn("Growth was not checked", self.summary)
        self.assertEqual([text in (first, breach, android) for text in self.comments()], [True, False, True])

    def test_a_breach_on_a_push_fails_and_is_still_saved(self) -> None:
        self.assertEqual(self.check("push", arguments="--set=GameBudget=1MB"), 3)
        self.assertIn("saved-baseline", self.outputs)

    def test_an_incomplete_scan_fails_and_leaves_no_older_baseline_to_be_saved(self) -> None:
        self.check("push")
        (self.game / "Content/Shared/T_Sky.uasset").write_text("version https://git-lfs.github.com/spec/v1\n")
        self.assertEqual(self.check("push"), 4)
        self.assertNotIn("saved-baseline", self.outputs)

    def test_a_check_that_cannot_run_says_why_and_shows_no_earlier_result(self) -> None:
        self.check("push")
        for name, value in (("project", "Elsewhere"), ("program", "./absent"), ("arguments", "--no-such-flag")):
            self.assertNotEqual(self.check("pull_request", **{name: value}), 0)
            self.assertRegex(self.summary, f"(?s)could not run.*{value}")
            self.assertNotIn("junit", self.outputs)
        self.assertEqual(self.check("push", name="../size"), 2)

    def test_a_refused_comment_is_only_a_warning(self) -> None:
        (self.folder / "comments.json").unlink()
        self.assertEqual(self.check("pull_request"), 0)
        self.assertIn("::warning::", self.log)

    def test_the_comment_and_the_baseline_can_be_turned_off(self) -> None:
        self.check("push", baseline="false")
        self.assertNotIn("saved-baseline", self.outputs)
        self.check("pull_request", comment="false")
        self.assertEqual(self.comments(), ["Looks good."])


class Download(ActionTest):
    def setUp(self) -> None:
        super().setUp()
        self.release = self.folder / "team/cookweight/v1"
        (self.release / "cookweight-cli").mkdir(parents=True)
        (self.release / "cookweight-cli/cookweight").write_text("the program")
        sums = []
        for platform in ("Linux", "Mac"):
            name = str(self.release / f"cookweight-{platform}")
            archive = Path(shutil.make_archive(name, "gztar", self.release, "cookweight-cli"))
            sums.append(f"{hashlib.sha256(archive.read_bytes()).hexdigest()}  {archive.name}\n")
        (self.release / "SHA256SUMS").write_text("".join(sums))

    def download(self, tag: str = "v1", system: str = "Linux", processor: str = "X64") -> int:
        runner = {"RUNNER_OS": system, "RUNNER_ARCH": processor, "RUNNER_TEMP": str(self.folder)}
        return self.step("download.sh", {"RELEASE_REPOSITORY": "team/cookweight", "RELEASE_TAG": tag}, runner)

    def test_the_runners_archive_is_unpacked(self) -> None:
        for system in ("Linux", "macOS"):
            self.assertEqual(self.download(system=system), 0, self.log)
            self.assertEqual(Path(self.outputs["program"]).read_text(), "the program")

    def test_an_archive_with_a_wrong_checksum_or_none_is_refused(self) -> None:
        for sums in (f"{'0' * 64}  cookweight-Linux.tar.gz\n", ""):
            (self.release / "SHA256SUMS").write_text(sums)
            self.assertEqual((self.download(), self.outputs), (1, {}))
            self.assertIn("does not have the checksum", self.log)

    def test_where_there_is_no_release_the_next_step_is_given(self) -> None:
        for options in ({"tag": "main"}, {"tag": ""}, {"processor": "ARM64"}):
            self.assertEqual((self.download(**options), self.outputs), (1, {}))
            self.assertRegex(self.log, "::error::.*give the input 'program'")
