// Runs jobs in the engine, off the page's thread.

import * as engine from "../generated/bubble_web.js";
import type { Jobs, Reply, Request, Row } from "./jobs.ts";
import type { Fields } from "./state.ts";

const PROGRESS_INTERVAL_MS = 100;

let last: { key: string; query: engine.Query } | undefined;
let reported = 0;

function reply(message: Reply): void {
  postMessage(message);
}

/** A pattern takes time to unfold, so the last query is kept. */
function queryOf(fields: Fields): engine.Query {
  const key = JSON.stringify(fields);
  if (last?.key !== key) {
    last?.query.free();
    last = undefined;
    last = { key, query: new engine.Query(Object.assign(new engine.Form(), fields)) };
  }
  return last.query;
}

function rowsOf({ letters, lengths, members }: engine.Words): Row[] {
  let end = 0;
  return Array.from(lengths, (length, row) => {
    end += length;
    return { letters: letters.slice(end - length, end), members: members[row] ?? 0 };
  });
}

const jobs: Jobs = {
  families: () =>
    engine.families().map(({ form, sample, description }) => ({ form, sample, description })),
  open(fields) {
    const query = queryOf(fields);
    return {
      names: query.names(),
      length: query.length(),
      shortest: query.shortest(),
      inferredCharset: query.inferredCharset(),
      warnings: query.warnings(),
    };
  },
  page(fields, rank, size, neighbour) {
    const query = queryOf(fields);
    const take = (after: Uint8Array | undefined, backwards: boolean): Row[] =>
      rowsOf(query.words(after, backwards, size + 1));
    let previous: Uint8Array | undefined;
    if (rank > 0n && neighbour !== undefined) {
      previous = neighbour.isAfter ? take(neighbour.word, true).at(-1)?.letters : neighbour.word;
    } else if (rank > 0n) {
      previous = query.unrank(`${rank - 1n}`);
    }
    const rows = take(previous, false);
    return {
      names: query.names(),
      rows: rows.slice(0, size),
      previous,
      hasMore: rows.length > size,
    };
  },
  count: (fields, language) => queryOf(fields).count(language),
  lookUp(fields, word) {
    const { objections, forms, plot } = queryOf(fields).lookUp(word);
    return { objections, forms, plot };
  },
  rank: (fields, word) => queryOf(fields).rank(word),
  sample(fields, count, seed) {
    // The command's samples have no order, which could change a seed's words.
    const query = queryOf({ ...fields, order: "", reverse: false });
    return { names: query.names(), rows: rowsOf(query.sample(count, seed)) };
  },
  tree: (fields) => queryOf(fields).tree(),
  download: (fields) =>
    new Blob([queryOf(fields).download() as Uint8Array<ArrayBuffer>], { type: "text/plain" }),
};

// The engine calls this.
Object.assign(globalThis, {
  reportProgress(share: number): void {
    if (performance.now() - reported > PROGRESS_INTERVAL_MS) {
      reported = performance.now();
      reply({ share });
    }
  },
});

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    await engine.default({ module_or_path: data.engine });
    const job = jobs[data.job] as (...parameters: unknown[]) => unknown;
    reply({ answer: job(...data.parameters) });
  } catch (error) {
    if (error instanceof engine.Problem) {
      const { field, message, needsCommand } = error;
      reply({ problem: { field, message, needsCommand }, isBroken: false });
    } else {
      const message = "this needs more memory than the browser gives";
      reply({ problem: { field: undefined, message, needsCommand: true }, isBroken: true });
    }
  }
});
