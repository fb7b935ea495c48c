// What the page says, against published figures and the command.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, settled, shell, textOf, wordsOf } from "./browser.mjs";

const lines = (text) => text.split("\n").slice(0, -1);

test("a link gives the paper's listing, with what changed", async (t) => {
  const page = await open(t, "language=pnw&n=5&d=3");
  assert.deepEqual(await wordsOf(page), ["11010", "10101", "11001", "11100"]);
  assert.equal(await textOf(page, "#count"), "4 words");
  const last = page.locator("#words tr").last();
  assert.deepEqual(await last.locator("mark").allTextContents(), ["1", "0"]);
  assert.equal(await last.locator("i.changed").count(), 2);
  assert.ok(await page.locator("#tree img").evaluate((image) => image.naturalWidth > 0));
});

test("prefix normal words of 40 letters are OEIS A194850(40)", async (t) => {
  const page = await open(t, "language=pnw&n=40");
  assert.equal(await textOf(page, "#count"), "27,881,848,053 words");
});

for (const fields of [
  { language: "necklace", n: "20", d: "7..9", order: "colex", dual: "1", reverse: "1" },
  { language: "pnw & !lyndon", n: "70", d: "4", rank: "1000" },
  { language: "bracelet", content: "3,2,2", letters: "red,gold,blue", rank: "5" },
  { language: "max-run:2 & without:GAT", n: "30", letters: "ACGT", order: "lex", rank: "10^12" },
  { language: "dyck", n: "200", letters: ")(", rank: "10^40" },
  { language: "/(-|')*a?/", n: "9", letters: "-'a", rank: "7" },
  { language: "sum:12", n: "3", letters: "0..10" },
  { language: "/[A-C]{1,2}\\d?/", order: "lex", rank: "2" },
  { language: "matches:/[a-z]/:1..", n: "1..3", charset: "a-c0-2", reverse: "1" },
  { language: "total:10 & without:<1>", n: "2..4", letters: "1..6", rank: "1" },
  { language: "pnw", n: "9", d: "7.." },
  // At this length, a seed's words once depended on the size of a pointer.
  { language: "dyck", n: "3870" },
]) {
  test(`the commands that are shown give the same: ${fields.language}`, async (t) => {
    const page = await open(t, new URLSearchParams({ ...fields, seed: "1" }));
    const [count, list, sample] = (await textOf(page, "#shell")).split("\n").map(shell);
    assert.equal((await textOf(page, "#count b")).replaceAll(",", ""), count.trim());
    assert.deepEqual(await wordsOf(page), lines(list));
    assert.deepEqual(await wordsOf(page, "#samples"), lines(sample));
  });
}

test("a trap gets a warning that names a field", async (t) => {
  const page = await open(t, "language=/[0-9]{4}/&n=4");
  assert.equal(await textOf(page, "#count"), "16 words");
  assert.match(await textOf(page, "#opening"), /0-9 under Character class/);
  await page.fill("#charset", "0-9");
  await page.waitForSelector("text=10,000");
  assert.equal(await textOf(page, "#opening"), "");
});

test("a jump, pages and a look-up agree", async (t) => {
  const page = await open(t, "language=dyck&n=200&rank=10^40");
  const words = await wordsOf(page);
  assert.equal(words[0], shell(`bubble unrank dyck -n 200 ${10n ** 40n}`).trim());
  await page.click("#next");
  assert.equal(
    (await wordsOf(page))[0],
    shell(`bubble unrank dyck -n 200 ${10n ** 40n + 20n}`).trim(),
  );
  await page.click("#previous");
  assert.deepEqual(await wordsOf(page), words);
  await page.fill("#word", words[3]);
  assert.match(
    (await textOf(page, "#found-rank")).replaceAll(",", ""),
    new RegExp(`is ${10n ** 40n + 3n}\\.`),
  );
});

test("languages stand side by side, as in the command", async (t) => {
  const page = await open(t, "");
  await page.click("text=A comparison");
  await page.waitForSelector("#language-2");
  const printed = lines(shell((await textOf(page, "#shell")).split("\n").at(-1)));
  const rows = await page
    .locator("#words tbody tr")
    .evaluateAll((all) =>
      all.map((row) =>
        Array.from(row.querySelectorAll("td:not(:last-child)"), (cell) => cell.textContent),
      ),
    );
  const starts = [...printed[0].matchAll(/\w+/g)].map((name) => name.index);
  assert.deepEqual(
    rows,
    printed.slice(1).map((line) => starts.map((start) => line.slice(start, start + 6).trim())),
  );
});

test("a word gets its normal forms, as in the paper", async (t) => {
  const page = await open(t, "language=pnw&n=14&word=10011011001001");
  assert.match(await textOf(page, "#finding"), /not in pnw/);
  assert.equal(await page.locator("#finding dd").first().textContent(), "11011001001001");
  assert.ok(await page.locator("#finding img").evaluate((image) => image.naturalWidth > 0));
});

test("a download has all the words", async (t) => {
  const page = await open(t, "language=lyndon&n=10&letters=abc&order=lex");
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  const expected = shell("bubble list lyndon -n 10 --letters abc --order lex");
  assert.equal(readFileSync(await download.path(), "utf8"), expected);
});

test("the Python has each option", async (t) => {
  const page = await open(
    t,
    "language=lyndon&n=9&d=2..4&letters=ab&dual=1&order=lex&reverse=1&rank=3",
  );
  const call =
    'bw.words("lyndon", 9, weight=range(2, 5), letters="ab", dual=True, order="lex", reverse=True)';
  assert.ok(
    (await textOf(page, "#python")).includes(`${call}\nprint(words.count())\nprint(*words[3:23]`),
  );
});
