// What the page shows, which is all in its address.

/** The fields that choose a listing. */
export interface Fields {
  languages: string[];
  n: string;
  d: string;
  content: string;
  letters: string;
  charset: string;
  order: string;
  dual: boolean;
  reverse: boolean;
}

export interface State extends Fields {
  /** The rank of the first word that is shown, as it was typed. */
  rank: string;
  word: string;
  /** Empty until a sample is drawn. */
  seed: string;
}

export const MAX_LANGUAGES = 6;
export const TEXTS = [
  "n",
  "d",
  "content",
  "letters",
  "charset",
  "order",
  "rank",
  "word",
  "seed",
] as const;
export const FLAGS = ["dual", "reverse"] as const;
const FIRST_EXAMPLE = "language=pnw&n=7&d=4&word=1011001";
/** No rank has more digits: there are at most 256 letters at each of 65,536 places. */
const MAX_DIGITS = 160_000;

export function fromAddress(hash: string): State {
  const given = new URLSearchParams(hash.replace(/^#/, "") || FIRST_EXAMPLE);
  const text = (name: string): string => given.get(name) ?? "";
  const flag = (name: string): boolean => given.has(name) && !["0", "false"].includes(text(name));
  const languages = given.getAll("language").slice(0, MAX_LANGUAGES);
  return {
    languages: languages.length > 0 ? languages : [""],
    n: text("n"),
    d: text("d"),
    content: text("content"),
    letters: text("letters"),
    charset: text("charset"),
    order: text("order").replace(/-|icographic/, ""),
    dual: flag("dual"),
    reverse: flag("reverse"),
    rank: text("rank"),
    word: text("word"),
    seed: text("seed"),
  };
}

export function toAddress(state: State): string {
  const given = new URLSearchParams(state.languages.map((language) => ["language", language]));
  for (const name of TEXTS) {
    if (state[name] !== "") {
      given.set(name, state[name]);
    }
  }
  for (const name of FLAGS.filter((name) => state[name])) {
    given.set(name, "1");
  }
  return `#${given}`;
}

/** Reads a whole number such as 1,000,000 or 10^40 or 3e8, and 0 for nothing. */
export function wholeNumber(typed: string): bigint | undefined {
  const text = typed.replace(/[\s,_]/g, "");
  const [, first, sign, exponent] = /^(\d*)(?:(\^|\*\*|e)(\d+))?$/i.exec(text) ?? [];
  if (first === undefined || first.length > MAX_DIGITS) {
    return undefined;
  }
  if (sign === undefined || exponent === undefined) {
    return BigInt(first);
  }
  const [factor, base] = sign.toLowerCase() === "e" ? [first, "10"] : ["1", first];
  const digits = Number(exponent) * Math.log10(Math.max(2, Number(base)));
  return first === "" || digits > MAX_DIGITS
    ? undefined
    : BigInt(factor) * BigInt(base) ** BigInt(exponent);
}
