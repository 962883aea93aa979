"""Names that look like markup stay text."""

import sys
import unittest

from harness import PageTest, cookweight
from projects import new_project, padded, write_package

PROJECT = "<b>&amp;{{data}}"
MAP = "/Game/<!--<script>/\"'><svg onload=alert(1)> 港 #?%"
ASSET = padded("/Game/a</script><img src=x onerror=alert(2)>")
PROTOTYPE = padded("/Game/__proto__/constructor")
UNREACHED = "/Game/<iframe src=x>"


@unittest.skipIf(sys.platform == "win32", "Windows allows no such file names")
class HostileNames(PageTest):
    def test_every_view_shows_them_as_text(self) -> None:
        project = new_project(self.folder, PROJECT)
        write_package(project, MAP, "umap", [PROTOTYPE])
        write_package(project, PROTOTYPE, "uasset", [ASSET])
        cookweight(
            "check",
            project,
            "--basis",
            "source",
            "--save-baseline",
            self.folder / "old.json",
        )
        write_package(project, ASSET, "uasset", extra_bytes=9000)
        write_package(project, UNREACHED, "uasset")
        (project / "Content" / "<u>broken.uasset").write_text("not a package")
        self.audit(project, "--baseline", self.folder / "old.json", "--set", "MapOwnBudget=1")

        page = self.open()
        self.assertEqual(page.locator("h1").inner_text(), PROJECT)
        self.assertIn(MAP, page.locator(".breach").inner_text())
        self.assertIn("1 file could not be read", page.locator("main").inner_text())
        for address in self.addresses():
            self.show(address)
            self.assertEqual(page.locator("img, svg, iframe, u").count(), 0, address)
        self.assertIn("<u>broken.uasset", page.locator("main").inner_text())

        self.show("#overview")
        page.locator(".ranking a", has_text="<svg").click()
        page.get_by_text("Explore all that it reaches").click()
        page.locator("[role=row]", has_text="<img src=x").click()
        chain = [link.get_attribute("title") for link in page.locator(".chain button").all()]
        self.assertEqual(chain, [MAP, PROTOTYPE, ASSET])

        self.show("#assets?by=constructor&use=toString&map=__proto__")
        self.assertEqual(self.rows().count(), 5)
