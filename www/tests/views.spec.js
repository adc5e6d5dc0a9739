// Every view in the page's own list, in both themes and at both widths.
import { expect, expectAccessible, open, picture, settled, test } from "./helpers.js";

const SCREENS = {
  "wide and light": { viewport: { width: 1280, height: 800 }, colorScheme: "light" },
  "narrow and dark": { viewport: { width: 390, height: 844 }, colorScheme: "dark" },
};

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use(screen);

    test("every view draws, describes itself, fits the width and passes axe", async ({ page }) => {
      await open(page, "view=fold");
      const links = await page.locator("#views a").all();
      expect(links.length).toBeGreaterThanOrEqual(14);
      for (const link of links) {
        await test.step(await link.textContent(), async () => {
          await link.click();
          await settled(page);
          await expect(link).toHaveAttribute("aria-current", "page");
          await expect(page.locator("#description")).toHaveText(/.{30}/);
          if (await page.locator("#canvas").isVisible()) expect((await picture(page)).colours).toBeGreaterThan(10);
          else await expect(page.locator("#sheet td").first()).toBeVisible();
          expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);
          await expectAccessible(page);
        });
      }
    });
  });
}
