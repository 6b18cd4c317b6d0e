import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launchChromium } from "../../scripts/lib/chromium.js";
import { serve } from "../../scripts/lib/server.js";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
export const BASE = "/some/folder/";

export const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
export const fixture = (name) => readFile(pathOf(`tests/fixtures/${name}`), "utf8");

let browser;
let site;
before(async () => {
  [browser, site] = await Promise.all([launchChromium(), serve({ base: BASE })]);
});
after(async () => {
  site.close();
  await browser.close();
});

/** The page as a user sees it. */
export class App {
  constructor(page) {
    this.page = page;
  }

  cell(column, row, table = "Parts") {
    return this.page.getByLabel(`${column}, ${table} row ${row}`, { exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  text(id) {
    return this.page.getByTestId(id).innerText();
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits for the search to end, and returns the number of sheets. */
  async sheets() {
    await this.page.locator("[data-testid=status][data-state=done]").waitFor({ state: "attached" });
    return Number(await this.page.getByTestId("sheets").textContent());
  }

  /** Every drawing, once all are drawn. */
  async drawings() {
    await this.sheets();
    await this.page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    const parts = (svg) => [...svg.querySelectorAll(".part")].map((part) => part.outerHTML.replace(' data-lit=""', ""));
    return Promise.all((await this.page.locator("[data-testid=pattern] svg").all()).map((svg) => svg.evaluate(parts)));
  }

  async openFile(name, contents) {
    const buffer = Buffer.from(
      typeof contents === "string" || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
    );
    await this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
  }

  async newJob() {
    await this.button("Jobs").click();
    await this.button("New job").click();
  }

  /** Types rows into the parts grid as one would in a spreadsheet. */
  async typeParts(rows, firstRow = 1) {
    await this.cell("Name", firstRow).click();
    for (const row of rows) await this.typeCells(row);
  }

  /** Types from the cell with the focus on, with Tab between the cells and Enter after the last. */
  async typeCells(cells) {
    for (const [index, text] of cells.entries()) {
      await this.page.keyboard.type(text);
      await this.page.keyboard.press(index + 1 < cells.length ? "Tab" : "Enter");
    }
  }

  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  column(name, table = "Parts") {
    const cells = this.page.getByLabel(new RegExp(`^${name}, ${table} row`));
    return cells.evaluateAll((inputs) => inputs.slice(0, -1).map((input) => input.value));
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async shareLink() {
    await this.page.getByTestId("share").click();
    await this.sees("The link is on the clipboard.");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async jobNames() {
    await this.button("Jobs").click();
    await this.page.locator(".jobs li").first().waitFor();
    const names = await this.page.locator(".jobs li b").allInnerTexts();
    await this.button("Close").click();
    return names.sort();
  }
}

/**
 * A test that can open clean browser profiles. It fails if a page throws, breaks the content security policy, or asks
 * another origin for anything.
 */
export function scenario(name, run) {
  test(name, { timeout: 180_000 }, async (t) => {
    const problems = [];
    const profile = async ({ url = site.url, prepare, ...options } = {}) => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({
        viewport: { width: 1440, height: 1000 },
        serviceWorkers: "block",
        permissions,
        ...options,
      });
      t.after(() => context.close());
      context.setDefaultTimeout(45_000);
      const origin = new URL(url).origin;
      context.on("request", (request) => new URL(request.url()).origin === origin || problems.push(request.url()));
      context.on("weberror", (error) => problems.push(String(error.error())));
      context.on(
        "console",
        (line) => /Content Security Policy|panicked/.test(line.text()) && problems.push(line.text()),
      );
      await prepare?.(context);
      const tab = async (address = url) => {
        const page = await context.newPage();
        page.on("dialog", (dialog) => dialog.accept());
        await page.goto(address);
        await page.getByTestId("status").waitFor({ state: "attached" });
        return Object.assign(new App(page), { context, tab });
      };
      return tab();
    };
    await run(profile, { t, site, problems });
    assert.deepEqual(problems, []);
  });
}

/** A job of random parts, the same for the same arguments. */
export function randomJob({ rows, least = 100, most = 700, quantity = 1 }) {
  let state = 1;
  const side = () => {
    state = (state * 48271) % 2147483647;
    return least + (state % (most - least));
  };
  const parts = Array.from({ length: rows }, (_, index) => ({
    name: `P${index + 1}`,
    length: side(),
    width: side(),
    quantity,
  }));
  return { name: "Random", kerf: 3, stock: [{ length: 2440, width: 1220 }], parts };
}
