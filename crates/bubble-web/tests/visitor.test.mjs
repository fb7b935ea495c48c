// The page as a visitor meets it: typing, mistakes, long jobs, and small screens.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { open, PAGE, settled, textOf, wordsOf } from "./browser.mjs";

test("the download is small", () => {
  assert.ok(gzipSync(readFileSync(PAGE)).length < 1_500_000);
});

test("each example has words, and fits a phone in the dark", async (t) => {
  const page = await open(t, "", { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
  for (const link of await page.locator("nav a").all()) {
    await page.goto(`${PAGE}${await link.getAttribute("href")}`);
    await page.reload();
    assert.ok((await wordsOf(page)).length > 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  }
  const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.ok(background.match(/\d+/g).every((channel) => channel < 60));
});

test("the keyboard alone will do, and the address follows", async (t) => {
  const page = await open(t, "language=pnw&n=5");
  await settled(page);
  const tabTo = async (id) => {
    for (
      let presses = 0;
      (await page.evaluate(() => document.activeElement.id)) !== id;
      presses++
    ) {
      assert.ok(presses < 40, id);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("language-0");
  await page.keyboard.type("without:11");
  await tabTo("n");
  await page.keyboard.type("10");
  assert.equal(await textOf(page, "#count"), "144 words");
  await tabTo("next");
  await page.keyboard.press("Enter");
  assert.equal(await textOf(page, "#words tbody th"), "20");
  assert.ok(page.url().endsWith("#language=without%3A11&n=10&rank=20"), page.url());
});

for (const [hash, field, message] of [
  ["language=neckless&n=4", "language-0", /did you mean necklace/],
  ["language=all&language=dyck&n=4&letters=abc", "language-1", /binary words/],
  ["language=without:AX&n=4&letters=ACGT", "language-0", /'X' is not one of the letters/],
  ["language=pnw", "n", /length/],
  ["language=pnw&n=99999999999", "n", /at most 65536/],
  ["language=pnw&n=5&content=1,1", "n", /words of 2 letters/],
  ["language=pnw&n=5&d=x", "d", /no whole number/],
  ["language=pnw&n=5&d=2&letters=abc", "d", /binary words/],
  ["language=pnw&content=1,1,1&letters=ab", "content", /3 letters/],
  ["language=pnw&n=5&letters=aa", "letters", /./],
  ["language=pnw&n=5&letters=abc&order=cyclic", "order", /cyclic/],
  ["language=pnw&n=5&rank=10^99", "rank", /not so many/],
  ["language=pnw&n=5&rank=9^999999999", "rank", /whole number/],
  ["language=pnw&n=5&word=10x01", "word", /the letters are 01/],
  ["language=pnw&n=5&seed=-1", "seed", /whole number/],
]) {
  test(`an error stands beside its field: ${hash}`, async (t) => {
    const page = await open(t, hash);
    assert.match(await textOf(page, `#${field}-error`), message);
    assert.doesNotMatch(await textOf(page, `#${field}-error`), / --?[a-z]/);
    assert.equal(await page.locator(".error:not(:empty)").count(), 1);
  });
}

test("a long count shows its progress beside the words, and a change stops it", async (t) => {
  const page = await open(t, "language=pnw&n=56");
  await page.waitForSelector("#count progress[value]");
  await page.waitForSelector("#words td.word");
  await page.fill("#n", "10");
  assert.equal(await textOf(page, "#count"), "218 words");
});

test("a job that is too large names the command, and a hopeless one does not", async (t) => {
  const page = await open(t, "language=pnw&n=66");
  assert.equal(await textOf(page, "#count code"), "bubble count pnw -n 66");
  await page.click("#download");
  assert.equal(await textOf(page, "#downloading code"), "bubble list pnw -n 66 -o words.txt");
  await page.fill("#n", "200");
  assert.match(await textOf(page, "#count"), /too long/);
  assert.equal(await page.locator("#count code").count(), 0);
});

test("what is typed stays text", async (t) => {
  const names = ["<b>", "<img/src=x/onerror=alert(1)>", "</svg>"];
  const fields = {
    language: "all",
    content: "1,1,1",
    letters: names.join(),
    word: names.join(" "),
  };
  const page = await open(t, new URLSearchParams(fields));
  assert.ok((await wordsOf(page)).includes(names.join(" ")));
  assert.ok(await page.locator("#tree img").evaluate((image) => image.naturalWidth > 0));
  await page.fill("#language-0", "<u>x</u>");
  assert.match(await textOf(page, "#language-0-error"), /<u>x/);
  assert.equal(await page.locator("u, #words b, img[src=x]").count(), 0);
});
