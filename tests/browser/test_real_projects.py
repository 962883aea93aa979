"""The page of each real project, and of a real build, agrees with the command line."""

from typing import Any
from urllib.parse import quote

from harness import PageTest, shared_data

MAPS_COMPARED = 4


class RealProjects(PageTest):
    def assert_page_agrees(self, audit: Any) -> None:
        self.open()
        self.assert_every_view_is_whole()
        self.show("#assets")
        self.assertEqual(self.listed_bytes(), audit["total_bytes"] - audit["overhead_bytes"])
        self.show("#unreached")
        self.assertEqual(self.listed_bytes(), audit["unreached_bytes"])
        for cost in audit["maps"][:MAPS_COMPARED]:
            for use, field in (("", "total_bytes"), ("own", "own_bytes")):
                self.show(f"#assets?map={quote(cost['name'])}&use={use}")
                self.assertEqual(self.listed_bytes(), cost[field], cost["name"])

    def test_projects(self) -> None:
        projects = sorted(shared_data("projects").glob("*/*.uproject"))
        self.assertGreaterEqual(len(projects), 3)
        for project in projects:
            with self.subTest(project.stem):
                self.assert_page_agrees(self.audit(project, "--pictures", "2"))

    def test_a_packaged_build(self) -> None:
        audit = self.audit("--build", shared_data("builds/RangerUE51"))
        self.assertEqual(audit["basis"], "shipped")
        self.assert_page_agrees(audit)

    def test_savings_that_belong_to_no_asset_are_accounted_for(self) -> None:
        for build, expected in (
            ("FixturesUE58/Patch/Pak", r"1\.23 KB to save\s+All of it is in the build's copies"),
            ("FixturesUE60", r"1\.39 MB to save\s+.* The rest, 1\.21 MB, is in the build's copies"),
            ("RangerUE51", r"1\.97 KB to save\s+.* split between them\.\n"),
        ):
            with self.subTest(build):
                self.audit("--build", shared_data(f"builds/{build}"))
                self.assertRegex(self.open("#savings").locator("main").inner_text(), expected)
