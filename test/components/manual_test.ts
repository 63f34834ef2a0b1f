import { blocksOf, PAGES } from "../support/manual.ts";
import { isDrawn, reaches, testInBrowser } from "../support/widgets.ts";

testInBrowser("the HTML of the manual plays, and draws the water", async ({ page, open }) => {
  for (const { language, text } of PAGES.flatMap(blocksOf)) {
    if (language !== "html") continue;
    // The page has the script already.
    await reaches(await open(text.replace(/<script.* src=.*\n/, "")), 0.1);
    await isDrawn(page.locator("undular-surface"));
  }
});
