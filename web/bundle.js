// Puts the page, its style, its scripts and the engine into one file: node bundle.js ENGINE.wasm

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { KNIGHT } from "../crates/tourneys/src/draw/viewer/marks.js";

const MOST_BYTES = 4_000_000;

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundle(entry, define = {}) {
  const options = { entryPoints: [entry], bundle: true, minify: true, target: "es2022", define };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

const script = bundle("src/main.ts", { WORKER_SOURCE: JSON.stringify(bundle("src/engine/worker.ts")) });
/** @type {Record<string, string>} */
const slots = {
  script,
  scriptHash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  style: bundle("src/style.css"),
  engine: gzipSync(readFileSync(process.argv[2]), { level: 9 }).toString("base64"),
  knight: KNIGHT,
};
const page = readFileSync("src/index.html", "utf8").replace(
  /@@(\w+)@@/g,
  (_, /** @type {string} */ name) => slots[name],
);

const bytes = Buffer.byteLength(page);
if (bytes > MOST_BYTES) throw new Error(`the page has ${bytes} bytes, and may have ${MOST_BYTES}`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/tourneys.html", page);
process.stdout.write(`web/dist/tourneys.html: ${(bytes / 1e6).toFixed(2)} MB\n`);
