// Words as a table: as text and as coloured cells, with the letters that changed marked.

import { hasSymbols } from "./code.ts";
import { element, grouped } from "./dom.ts";
import type { Rows } from "./jobs.ts";

/** Longer words are shown as text alone. */
const MAX_CELLS = 300;
/** Longer ones have their cells below their letters. */
const MAX_CELLS_BESIDE = 48;
/** So few have room to be large. */
const FEW_CELLS = 100;
const MAX_RANK_DIGITS = 15;
/** Okabe and Ito's colours, which people who are colour-blind can tell apart. */
const COLOURS = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"];

function palette(names: string[]): string[] {
  const areColours = names.every((name) => /^[a-z]+$/i.test(name) && CSS.supports("color", name));
  return areColours ? names : names.map((_, letter) => colour(letter, names.length));
}

function colour(letter: number, size: number): string {
  if (size <= 2) {
    return letter === 0 ? "var(--zero)" : "var(--one)";
  }
  const own = size <= COLOURS.length ? COLOURS[letter] : undefined;
  return own ?? `oklch(${letter % 2 === 0 ? 78 : 62}% 0.13 ${(320 * letter) / size})`;
}

function cell(colour: string | undefined, hasChanged: boolean): HTMLElement {
  const made = element("i", { className: hasChanged ? "changed" : "" });
  made.style.backgroundColor = colour ?? "";
  return made;
}

function text(letters: Uint8Array, names: string[], changed: boolean[]): HTMLElement {
  const gap = hasSymbols(names) ? " " : "";
  const made = element("td", { className: "word" });
  let run = "";
  letters.forEach((letter, place) => {
    run += names[letter];
    if (changed[place + 1] === changed[place]) {
      run += gap;
    } else {
      made.append(
        changed[place] ? element("mark", {}, run) : run,
        place + 1 < letters.length ? gap : "",
      );
      run = "";
    }
  });
  return made;
}

function rankCell(rank: bigint): HTMLElement {
  const digits = grouped(`${rank}`);
  const shown = `${rank}`.length > MAX_RANK_DIGITS ? `…${digits.slice(-7)}` : digits;
  return element("th", { scope: "row", title: digits }, shown);
}

/** Where consecutive words begin. Samples have no such place. */
export interface Start {
  rank: bigint;
  previous: Uint8Array | undefined;
}

export function table({ names, rows }: Rows, languages: string[], start?: Start): HTMLElement {
  const length = Math.max(0, ...rows.map((row) => row.letters.length));
  const colours = palette(names);
  const hasCells = length <= MAX_CELLS;
  const isStacked = length > MAX_CELLS_BESIDE && languages.length === 1 && !hasSymbols(names);
  const titles = [...(start ? ["Rank"] : []), ...(languages.length > 1 ? languages : ["Word"])];
  const head = element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)));
  if (hasCells) {
    const key = names.slice(0, names.length > 12 ? 0 : undefined);
    const entry = (name: string, letter: number): HTMLElement =>
      element("span", {}, cell(colours[letter], false), name);
    if (isStacked) {
      head.lastChild?.remove();
    }
    head.append(element("th", { scope: "col", className: "key" }, ...key.map(entry)));
  }
  const body = rows.map(({ letters, members }, number) => {
    const before = start && (rows[number - 1]?.letters ?? start.previous);
    const changed = Array.from(
      letters,
      (letter, place) => before !== undefined && before[place] !== letter,
    );
    const row = element("tr", {}, ...(start ? [rankCell(start.rank + BigInt(number))] : []));
    languages.forEach((_, own) => {
      row.append((members >> own) & 1 ? text(letters, names, changed) : element("td"));
    });
    if (hasCells) {
      const cells = Array.from(letters, (letter, place) =>
        cell(colours[letter], changed[place] === true),
      );
      const strip = element("div", { className: "cells", ariaHidden: "true" }, ...cells);
      (isStacked ? row.lastElementChild : row.appendChild(element("td")))?.append(strip);
    }
    return row;
  });
  const made = element(
    "table",
    { className: isStacked ? "is-stacked" : rows.length * length <= FEW_CELLS ? "is-small" : "" },
    element("thead", {}, head),
    element("tbody", {}, ...body),
  );
  return element("div", { className: "scrolls", tabIndex: 0 }, made);
}
