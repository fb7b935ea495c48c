// The command and the Python that give what the page shows.

import type { Understood } from "./jobs.ts";
import type { Fields } from "./state.ts";

/** Fields that the engine has accepted, with what it made of them. */
export interface Listing extends Understood {
  fields: Fields;
}

export function hasSymbols(names: string[]): boolean {
  return names.some((name) => [...name].length > 1);
}

export function spell(letters: Uint8Array, names: string[]): string {
  return Array.from(letters, (letter) => names[letter]).join(hasSymbols(names) ? " " : "");
}

export function quoted(argument: string): string {
  return /^[\w.,:/=-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
}

function numbers(text: string): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

/** All of the languages as one. */
export function anyOf({ languages }: Fields): string {
  const enclosed = (own: string): string => (/^\w+$/.test(own) ? own : `(${own})`);
  return languages.length > 1 ? languages.map(enclosed).join(" | ") : languages.join();
}

/** `rest` is quoted already. */
export function command(listing: Listing, verb: string, languages: string[], rest = ""): string {
  const { d, content, letters, order, dual, reverse } = listing.fields;
  const names = hasSymbols(listing.names)
    ? `--symbols ${quoted(listing.names.join(","))}`
    : `--letters ${quoted(listing.names.join(""))}`;
  const isOrdered = verb !== "count" && verb !== "sample";
  const charset = listing.inferredCharset ?? listing.fields.charset;
  const isRange = listing.shortest !== undefined;
  return [
    `bubble ${verb}`,
    ...languages.map(quoted),
    content
      ? `--content ${numbers(content)}`
      : `-n ${isRange ? `${listing.shortest}..` : ""}${listing.length}`,
    d && `-d ${d.replace(/\s/g, "")}`,
    letters && names,
    charset && `--charset ${quoted(charset)}`,
    isRange && verb === "count" && "--total",
    dual && "--dual",
    isOrdered && order && `--order ${order}`,
    isOrdered && reverse && "--reverse",
    rest,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The arguments of `words` and `compare` that follow the language. */
function pythonOptions({ fields, names, length, shortest, inferredCharset }: Listing): string {
  const { d, content, letters, order, dual, reverse } = fields;
  const [first, last] = d.split("..").map((end) => numbers(end)[0]);
  const charset = inferredCharset ?? fields.charset;
  const lengths = shortest === undefined ? `${length}` : `range(${shortest}, ${length + 1})`;
  const named = hasSymbols(names)
    ? `[${names.map((name) => JSON.stringify(name)).join(", ")}]`
    : JSON.stringify(names.join(""));
  return [
    content ? `content=[${numbers(content).join(", ")}]` : lengths,
    d &&
      `weight=${d.includes("..") ? `range(${first ?? 0}, ${(last ?? Math.max(length, first ?? 0)) + 1})` : first}`,
    letters && `letters=${named}`,
    charset && `charset=${JSON.stringify(charset)}`,
    dual && "dual=True",
    order && `order="${order}"`,
    reverse && "reverse=True",
  ]
    .filter(Boolean)
    .join(", ");
}

function pythonWords(listing: Listing): string {
  return `bw.words(${JSON.stringify(anyOf(listing.fields))}, ${pythonOptions(listing)})`;
}

/** The command and Python set listings side by side for one length. */
function isComparison({ fields, shortest }: Listing): boolean {
  return fields.languages.length > 1 && shortest === undefined;
}

/** What the page shows of a listing. */
export interface Shown {
  rank: bigint;
  size: number;
  /** The word before the first, once that is known. */
  previous: string | undefined;
  sample: { count: number; seed: bigint } | undefined;
}

export function shell(listing: Listing, { rank, size, previous, sample }: Shown): string {
  const { languages } = listing.fields;
  const any = [anyOf(listing.fields)];
  const after = previous === undefined ? "" : `--after ${quoted(previous)} `;
  let words = command(listing, "list", any, `${after}--limit ${size}`);
  if (isComparison(listing)) {
    words = command(listing, "compare", languages);
  } else if (rank > 0n && previous === undefined) {
    words = command(listing, "unrank", any, `${rank}`);
  }
  return [
    ...languages.map((language) => command(listing, "count", [language])),
    words,
    ...(sample
      ? [command(listing, "sample", any, `--count ${sample.count} --seed ${sample.seed}`)]
      : []),
  ].join("\n");
}

export function python(listing: Listing, { rank, size, sample }: Shown): string {
  const { languages } = listing.fields;
  const options = pythonOptions(listing);
  const all = languages.map((language) => JSON.stringify(language)).join(", ");
  const lines = isComparison(listing)
    ? [`print(bw.compare([${all}], ${options}))`]
    : [
        `words = ${pythonWords(listing)}`,
        "print(words.count())",
        `print(*words[${rank || ""}:${rank + BigInt(size)}], sep="\\n")`,
      ];
  if (sample) {
    const { order, reverse } = listing.fields;
    const fields = { ...listing.fields, order: "", reverse: false };
    const isSame = !isComparison(listing) && order === fields.order && !reverse;
    const source = isSame ? "words" : pythonWords({ ...listing, fields });
    lines.push(`print(*${source}.sample(${sample.count}, seed=${sample.seed}), sep="\\n")`);
  }
  return ["import bubble_words as bw", "", ...lines].join("\n");
}
