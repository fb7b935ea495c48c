// Opens the built page in Chromium, from the disk, and runs the command beside it.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { dirname } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url);

export function shell(line) {
  const PATH = `${dirname(process.env.BUBBLE)}:${process.env.PATH}`;
  return execSync(line, { env: { PATH }, encoding: "utf8", maxBuffer: 1 << 28 });
}

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM || execSync("command -v chromium", { encoding: "utf8" }).trim(),
});
after(() => browser.close());

/** At the end of the test, the page must have had no error, and have asked no host for anything. */
export async function open(test, hash, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`${PAGE}#${hash}`);
  return page;
}

/** Waits until the page has no job left. */
export async function settled(page) {
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]:not([hidden])'));
}

export async function textOf(page, selector) {
  await settled(page);
  return page.textContent(selector);
}

export async function wordsOf(page, place = "#words") {
  await settled(page);
  return page.locator(`${place} td.word`).allTextContents();
}
