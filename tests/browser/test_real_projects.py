"""The page of each real project, and of a real build, agrees with the command line."""

from typing import Any
from urllib.parse import quote

from harness import PageTest, cookweight, shared_data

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

    def test_a_map_shows_the_triangles_that_it_places(self) -> None:
        project = shared_data("projects/LevelGen52")
        name = max(self.audit(project, "--pictures", "0")["maps"], key=lambda cost: cost["total_bytes"])["name"]
        detail = cookweight("maps", project, "--detail", name)["detail"]
        heaviest = detail["placements"][0]
        text = self.open(f"#maps?map={quote(name)}").locator("main").inner_text()
        self.assertIn(f"{detail['placed_instances']:,} instances", text)
        self.assertIn(f"{heaviest['instances']:,} instance", text)
        self.assertIn(f"{heaviest['placed_triangles']:,}", text)

    def test_a_packaged_build(self) -> None:
        audit = self.audit("--build", shared_data("builds/RangerUE51"))
        self.assertEqual(audit["basis"], "shipped")
        self.assert_page_agrees(audit)

    def test_the_running_total_follows_the_ticks_and_counts_no_byte_twice(self) -> None:
        build = ("--build", shared_data("builds/BfsUE53/Staged"))
        audit = self.audit(*build)
        page = self.open("#savings")
        self.assertEqual(self.listed_bytes(), audit["saving_bytes"])
        savings = {saving["id"]: saving for saving in audit["savings"]}
        self.assertIn(savings["no-sm6"]["edits"][0]["text"], page.locator("main").inner_text())

        for choice in ("no-sm5", "no-sm6", "unmeasured-cubes", "editor-content"):
            page.locator(f"input[value={choice}]").check()
        self.assertFalse(page.locator("input[value=no-sm5]").is_checked())
        self.assertIn("--take no-sm6", page.locator(".running pre").inner_text())
        taken = cookweight("audit", *build, "--take", "unmeasured-cubes,editor-content")["saving_bytes"]
        self.assertAlmostEqual(self.listed_bytes(), taken + savings["no-sm6"]["bytes"], delta=1000)

        for choice in reversed([saving["id"] for saving in audit["savings"] if not saving["counted"]]):
            page.locator(f"input[value='{choice}']").check()
        self.assertAlmostEqual(self.listed_bytes(), audit["saving_bytes"] + audit["optional_bytes"], delta=1)
