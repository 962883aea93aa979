"""200,000 assets and 1,000 maps make a page of bounded size that draws few elements."""

import random
from typing import Any, ClassVar
from urllib.parse import quote

from harness import PageTest
from projects import new_project, padded, write_package

ASSETS = 200_000
MAPS = 1_000
RUN_LENGTH = 100
MAX_BYTES_PER_ASSET = 120
MAX_ELEMENTS = 2_000


def asset_name(number: int) -> str:
    return padded(f"/Game/Area{number // 10_000}/Set{number // 500}/Asset{number}")


class Scale(PageTest):
    report: ClassVar[Any]

    @classmethod
    def setUpClass(cls) -> None:
        """Assets refer onwards in runs. Each map starts a run of its own, one that all share, and two at random."""
        super().setUpClass()
        project, dice = new_project(cls.folder, "Large"), random.Random(7)
        for number in range(ASSETS):
            run_end = number - number % RUN_LENGTH + RUN_LENGTH
            uses = [asset_name(used) for used in range(number + 1, min(number + 5, run_end))]
            write_package(project, asset_name(number), "uasset", uses, dice.randrange(2000))
        for number in range(MAPS):
            starts = [0, (number + 1) * RUN_LENGTH, *dice.sample(range(ASSETS), 2)]
            write_package(
                project,
                f"/Game/Maps/Level{number}",
                "umap",
                [asset_name(start) for start in starts],
            )
        cls.report = cls.audit(project, "--basis", "source", "--maps-only")

    def test_the_page_and_its_views_stay_small(self) -> None:
        self.assertLess((self.folder / "report.html").stat().st_size, ASSETS * MAX_BYTES_PER_ASSET)
        page = self.open()
        for address in [*self.addresses(), "#assets?by=map"]:
            self.show(address)
            self.assertLess(page.locator("*").count(), MAX_ELEMENTS, address)

    def test_the_last_row_and_any_name_can_be_reached(self) -> None:
        page = self.open("#assets")
        page.locator(".viewport").press("End")
        last = self.rows().last
        self.assertEqual(last.get_attribute("aria-rowindex"), str(ASSETS + MAPS + 1))
        self.assertIn("active", last.get_attribute("class") or "")
        page.get_by_role("searchbox").fill("set0/ ASSET99_")
        self.rows().click()
        self.assertIn("Pulled in by 1,000 maps", page.locator("dialog").inner_text())

    def test_sharing_agrees_with_the_walk(self) -> None:
        page = self.open()
        for cost in self.report["maps"][::400]:
            self.show(f"#assets?map={quote(cost['name'])}")
            self.assertEqual(self.listed_bytes(), cost["total_bytes"])
            self.show(f"#maps?map={quote(cost['name'])}")
            partner = page.locator(".panel", has_text="shares most with").locator("li").first
            common = partner.locator(".spread > span").inner_text()
            self.show(partner.locator("a").get_attribute("href") or "")
            self.assertTrue(page.get_by_role("status").inner_text().endswith(common))
