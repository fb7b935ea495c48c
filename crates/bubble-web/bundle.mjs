// Puts the page, its style, its scripts and the engine into one file, dist/index.html.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipAsync } from "@gfx/zopfli";
import { buildSync } from "esbuild";

/**
 * @param {string} path
 * @param {Record<string, string>} constants
 * @returns {string}
 */
function bundled(path, constants = {}) {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]),
  );
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    define,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} text */
function hash(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

// Zopfli writes ordinary gzip, 5% smaller than zlib's. More iterations gain next to nothing.
const compiled = readFileSync("generated/bubble_web_bg.wasm");
const engine = Buffer.from(await gzipAsync(compiled, { numiterations: 1 }));
const style = bundled("page/style.css");
const script = bundled("page/main.ts", {
  // The worker is handed the engine, so it needs no address of its own.
  WORKER_SOURCE: bundled("page/worker.ts", { "import.meta.url": "" }),
  ENGINE_GZIP_BASE64: engine.toString("base64"),
});
// The browser then refuses any other script, and any request.
const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; worker-src blob:; img-src data:`;
const page = readFileSync("page/index.html", "utf8")
  .replace("POLICY", () => policy)
  .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
  .replace('<script src="main.js"></script>', () => `<script>${script}</script>`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
