// What the page may ask of a worker, and the answers.

import type { Fields } from "./state.ts";

export interface Row {
  letters: Uint8Array;
  /** A bit for each language that holds the word. */
  members: number;
}

export interface Rows {
  /** The name of each letter. */
  names: string[];
  rows: Row[];
}

export interface Page extends Rows {
  /** The word before the first. */
  previous: Uint8Array | undefined;
  hasMore: boolean;
}

/** A word beside the wanted page, which spares the jump to its rank. */
export interface Neighbour {
  word: Uint8Array;
  isAfter: boolean;
}

export interface Finding {
  objections: string[];
  forms: string[];
  plot: string | undefined;
}

export interface Family {
  form: string;
  sample: string;
  description: string;
}

/** What the engine made of fields that it has accepted. */
export interface Understood {
  /** The name of each letter. */
  names: string[];
  /** That of the longest words, and of the shortest if they have a range. */
  length: number;
  shortest: number | undefined;
  /** The letters that a regular expression names, if none were given. */
  inferredCharset: string | undefined;
  warnings: string[];
}

export interface Jobs {
  families(): Family[];
  open(fields: Fields): Understood;
  page(fields: Fields, rank: bigint, size: number, neighbour: Neighbour | undefined): Page;
  count(fields: Fields, language: number): string;
  lookUp(fields: Fields, word: string): Finding;
  rank(fields: Fields, word: string): string | undefined;
  sample(fields: Fields, count: number, seed: bigint): Rows;
  tree(fields: Fields): string | undefined;
  download(fields: Fields): Blob;
}

export interface Problem {
  field: string | undefined;
  message: string;
  /** Whether the command would do the job. */
  needsCommand: boolean;
}

export interface Request {
  engine: WebAssembly.Module;
  job: keyof Jobs;
  parameters: unknown[];
}

/** A worker that `isBroken` has run out of memory, and cannot be used again. */
export type Reply =
  { share: number } | { answer: unknown } | { problem: Problem; isBroken: boolean };
