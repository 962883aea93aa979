"""The sample project's page, used as a reader would use it."""

from typing import Any, ClassVar

from harness import SAMPLE, PageTest, cookweight
from playwright.sync_api import expect


class Sample(PageTest):
    report: ClassVar[Any]

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.report = cls.audit(SAMPLE, "--budget", "1GB")

    def test_every_view_fits_wide_and_narrow_screens(self) -> None:
        for width in (1400, 360):
            self.open(viewport={"width": width, "height": 800})
            self.assert_every_view_is_whole()

    def test_the_theme_follows_the_system_and_the_button(self) -> None:
        page = self.open(color_scheme="dark")
        expect(page.locator("html")).to_have_css("color-scheme", "dark")
        page.get_by_role("button", name="Light theme").click()
        expect(page.locator("html")).to_have_css("color-scheme", "light")

    def test_controls_are_not_printed(self) -> None:
        page = self.open("#assets")
        controls = page.locator("nav:visible, #theme:visible, .toolbar:visible")
        self.assertGreater(controls.count(), 2)
        page.emulate_media(media="print")
        self.assertEqual(controls.count(), 0)

    def test_rows_fill_the_height_that_is_kept_for_them(self) -> None:
        page = self.open("#maps")
        drawn, kept = (page.locator(part).first.evaluate("part => part.offsetHeight") for part in (".rows", ".spacer"))
        self.assertEqual(drawn, kept)

    def test_the_keyboard_alone_finds_the_chain_that_why_gives(self) -> None:
        page = self.open("#assets?use=shared&class=Texture2D")
        asset = self.rows().first.locator("[title]").get_attribute("title") or ""
        self.show("#overview")
        page.keyboard.press("/")
        page.keyboard.type(asset)
        for _ in range(20):
            if page.locator(".viewport:focus").count() == 0:
                page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        chain = [link.get_attribute("title") or "" for link in page.locator(".chain button").all()]
        expected = cookweight("why", SAMPLE, chain[0], chain[-1])["chain"]
        self.assertTrue(chain[-1].startswith(asset))
        self.assertEqual(len(chain), len(expected))
        page.keyboard.press("Escape")
        expect(page.locator(".viewport")).to_be_focused()

    def test_the_treemap_drills_down_and_back_returns(self) -> None:
        page = self.open("#assets")
        whole = self.listed_bytes()
        for grouping in ("By folder", "By class", "By map"):
            page.get_by_role("button", name=grouping).click()
            blocks = page.locator(".treemap button")
            blocks.first.press("ArrowRight")
            expect(blocks.nth(1)).to_be_focused()
            group = page.locator('.treemap button:not([title$=" 1 asset"])').first
            size = (group.get_attribute("title") or "").split(": ")[1].split(" in ")[0]
            group.press("Enter")
            expect(page.get_by_role("status")).to_contain_text(size)
            self.assertLess(self.listed_bytes(), whole)
            page.go_back()
            expect(page.get_by_role("status")).to_have_attribute("data-bytes", str(whole))

    def test_a_heading_sorts_both_ways(self) -> None:
        page = self.open("#maps")
        names = sorted(
            (cost["name"].rpartition("/")[2] for cost in self.report["maps"]),
            key=str.lower,
        )
        for expected in (names, names[::-1]):
            page.get_by_role("button", name="Map").click()
            self.assertEqual(
                self.rows().locator(".cell:first-child [title]").all_inner_texts(),
                expected,
            )

    def test_crops_are_at_one_to_one_and_each_lod_has_a_picture(self) -> None:
        page = self.open("#textures")
        self.assertEqual(page.locator(".crops img").count(), 2 * page.locator(".cards > li").count())
        crop = page.locator(".crops img").first
        self.assertTrue(crop.evaluate("image => image.decode().then(() => image.naturalWidth === image.width)"))
        self.show("#lods")
        self.assertGreater(page.locator(".levels figure").count(), 2)
        self.assertEqual(page.locator(".levels img").count(), page.locator(".levels figure").count())

    def test_a_declined_change_gives_settings_that_leave_it_out(self) -> None:
        page = self.open("#textures")
        name = page.locator(".cards h3 button").first.get_attribute("title")
        page.get_by_label("Leave as it is").first.check()
        settings = self.folder / "declined.ini"
        settings.write_text(page.locator("pre").inner_text())
        textures = cookweight("textures", SAMPLE, "--settings", settings)["textures"]
        self.assertEqual([row["name"] for row in textures if row["status"] == "excluded"], [name])
