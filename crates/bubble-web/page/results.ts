// The answers for one listing. Each kind has a panel, so a slow one holds up no other.

import {
  anyOf,
  command,
  hasSymbols,
  type Listing,
  python,
  quoted,
  type Shown,
  shell,
  spell,
} from "./code.ts";
import { byId, element, grouped, picture, sentence } from "./dom.ts";
import { showError } from "./form.ts";
import type { Neighbour, Page } from "./jobs.ts";
import { Panel } from "./panel.ts";
import { table } from "./rows.ts";
import { MAX_LANGUAGES, wholeNumber } from "./state.ts";

const SAMPLES = 5;
/** Wider rows take the whole width of the page. */
const NARROW_LETTERS = 24;
/** A page has fewer words if they are long. */
const PAGE = { words: 20, letters: 20_000 };

const panel = (id: string): Panel => new Panel(byId(id, HTMLElement));
const panels = {
  words: panel("words"),
  finding: panel("finding"),
  rank: panel("found-rank"),
  sample: panel("samples"),
  tree: panel("tree"),
  download: panel("downloading"),
};
const counts = Array.from({ length: MAX_LANGUAGES }, () => new Panel(element("span")));

export function stopAll(): void {
  for (const own of [...Object.values(panels), ...counts]) {
    own.stop();
  }
}

export class Results {
  readonly #shown: Shown;
  #page: Page | undefined;

  constructor(
    readonly listing: Listing,
    readonly goTo: (rank: bigint, neighbour?: Neighbour) => void,
  ) {
    const size = Math.max(2, Math.min(PAGE.words, Math.floor(PAGE.letters / listing.length)));
    this.#shown = { rank: 0n, size, previous: undefined, sample: undefined };
    panels.download.show();
    const width =
      listing.length * (hasSymbols(listing.names) ? 4 : 1) * listing.fields.languages.length;
    byId("results", HTMLElement).classList.toggle("has-wide-words", width > NARROW_LETTERS);
  }

  /** The command for all of its languages together. */
  #command(verb: string, rest = ""): string {
    return command(this.listing, verb, [anyOf(this.listing.fields)], rest);
  }

  #showCode(): void {
    byId("shell", HTMLElement).textContent = shell(this.listing, this.#shown);
    byId("python", HTMLElement).textContent = python(this.listing, this.#shown);
  }

  showCounts(): void {
    const { fields } = this.listing;
    const lines = counts.slice(0, fields.languages.length).map((own, number) => {
      const language = fields.languages[number] ?? "";
      own.show();
      void own
        .run("count", [fields, number], command(this.listing, "count", [language]))
        .then((done) => {
          if (done) {
            own.show(
              element("b", {}, grouped(done.answer)),
              done.answer === "1" ? " word" : " words",
            );
          }
        });
      const name = fields.languages.length > 1 ? [element("code", {}, language), " "] : [];
      return element("p", {}, ...name, own.place);
    });
    byId("count", HTMLElement).replaceChildren(...lines);
  }

  async showPage(typed: string, neighbour?: Neighbour): Promise<void> {
    const { fields, names } = this.listing;
    const rank = wholeNumber(typed);
    showError("rank", rank === undefined ? "type a whole number, such as 500 or 10^40" : "");
    this.#setPage(rank ?? 0n, undefined);
    if (rank === undefined) {
      return panels.words.show();
    }
    const job = rank > 0n ? this.#command("unrank", `${rank}`) : this.#command("list");
    const page = (await panels.words.run("page", [fields, rank, this.#shown.size, neighbour], job))
      ?.answer;
    if (page === undefined) {
      return;
    }
    this.#shown.previous = page.previous && spell(page.previous, names);
    this.#setPage(rank, page);
    if (page.rows.length > 0) {
      panels.words.show(table(page, fields.languages, { rank, previous: page.previous }));
    } else {
      panels.words.show(rank > 0n ? "" : "No word fits. Try another length, weight or content.");
      showError("rank", rank > 0n ? "there are not so many words" : "");
    }
  }

  #setPage(rank: bigint, page: Page | undefined): void {
    this.#page = page;
    this.#shown.rank = rank;
    this.#shown.previous = page && this.#shown.previous;
    // A button that is disabled outright would lose the keyboard's focus.
    byId("previous", HTMLButtonElement).ariaDisabled = `${rank === 0n}`;
    byId("next", HTMLButtonElement).ariaDisabled = `${page?.hasMore !== true}`;
    this.#showCode();
  }

  turnPage(isForwards: boolean): void {
    const { rank } = this.#shown;
    const size = BigInt(this.#shown.size);
    const word = this.#page?.rows.at(isForwards ? -1 : 0)?.letters;
    const neighbour = word && { word, isAfter: !isForwards };
    if (isForwards && this.#page?.hasMore) {
      this.goTo(rank + size, neighbour);
    } else if (!isForwards && rank > 0n) {
      this.goTo(rank > size ? rank - size : 0n, neighbour);
    }
  }

  async showWord(word: string): Promise<void> {
    const { fields } = this.listing;
    showError("word", "");
    panels.rank.show();
    if (word.trim() === "") {
      return panels.finding.show();
    }
    const finding = (await panels.finding.run("lookUp", [fields, word]))?.answer;
    if (finding === undefined) {
      return;
    }
    const verdicts = finding.objections.map((objection, number) => {
      const name = element("code", {}, fields.languages[number] ?? "");
      const parts =
        objection === ""
          ? ["It is in ", name, "."]
          : ["It is not in ", name, ". ", sentence(objection)];
      return element("p", {}, ...parts);
    });
    const forms = finding.forms.map((text, place) =>
      element(place % 2 === 0 ? "dt" : "dd", {}, text),
    );
    const plot = finding.plot
      ? [picture(finding.plot, "The word's path between its prefix normal forms")]
      : [];
    panels.finding.show(...verdicts, panels.rank.place, element("dl", {}, ...forms), ...plot);
    const done = await panels.rank.run("rank", [fields, word], this.#command("rank", quoted(word)));
    if (done?.answer !== undefined) {
      const rank = BigInt(done.answer);
      const button = element(
        "button",
        { type: "button", onclick: () => this.goTo(rank) },
        "Go there",
      );
      panels.rank.show(`Its rank is ${grouped(done.answer)}. `, button);
    } else if (done) {
      panels.rank.show();
    }
  }

  async showSample(typed: string): Promise<void> {
    const { fields } = this.listing;
    const seed = wholeNumber(typed);
    const isValid = seed !== undefined && seed < 1n << 64n;
    showError("seed", isValid ? "" : "type a whole number below 2^64");
    this.#shown.sample = isValid && typed.trim() !== "" ? { count: SAMPLES, seed } : undefined;
    this.#showCode();
    if (this.#shown.sample === undefined) {
      return panels.sample.show();
    }
    const job = this.#command("sample", `--count ${SAMPLES} --seed ${seed}`);
    const done = await panels.sample.run("sample", [fields, SAMPLES, this.#shown.sample.seed], job);
    if (done) {
      panels.sample.show(table(done.answer, fields.languages));
    }
  }

  async showTree(): Promise<void> {
    const done = await panels.tree.run("tree", [this.listing.fields]);
    if (done?.answer !== undefined) {
      panels.tree.show(picture(done.answer, "The tree of all words of this content"));
    } else if (done) {
      panels.tree.show(
        "The tree is drawn for one weight or content that has few words, such as length 7 and weight 4.",
      );
    }
  }

  async download(): Promise<void> {
    const done = await panels.download.run(
      "download",
      [this.listing.fields],
      this.#command("list", "-o words.txt"),
    );
    if (done) {
      const href = URL.createObjectURL(done.answer);
      element("a", { href, download: "words.txt" }).click();
      // The browser reads it after the click.
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      panels.download.show();
    }
  }
}
