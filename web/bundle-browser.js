// node bundle-browser.js PACKAGES ENGINE VERSION [LICENCE...]: writes sheaf.html beside ENGINE's engine.js and
// engine.wasm. PACKAGES is the folder that bundle.js is given.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { bundled, hashOf } from "./bundler.js";

const [packages = ".", engine = ".", version = "", ...licences] = process.argv.slice(2);
const page = await bundled(resolve(packages), "browser/main.tsx");
const worker = await bundled(resolve(packages), "browser/worker.ts", readFileSync(join(engine, "engine.js"), "utf8"));

const book = new URL("../examples/book/", import.meta.url);
const example = readdirSync(book)
  .filter((name) => name.endsWith(".csv"))
  .map((name) => ({ name, text: readFileSync(new URL(name, book), "utf8") }));

// No connect-src, so the default forbids every connection. The worker is made from this file's own text, and is held to
// the same policy.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${hashOf(page.js)}' 'wasm-unsafe-eval'`,
  `style-src 'sha256-${hashOf(page.css)}'`,
  "worker-src blob:",
  "font-src data:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];

/** @param {string} id @param {string} text */
const block = (id, text) => `<script type="text/plain" id="${id}">${text}</script>`;
const notices = licences.filter((file) => existsSync(file)).map((file) => readFileSync(file, "utf8"));

writeFileSync(
  join(engine, "sheaf.html"),
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta name="generator" content="Sheaf ${version}">
<link rel="icon" href="data:,">
<title>Sheaf</title>
<style>${page.css}</style>
</head>
<body>
<noscript><pre>Save this file, and then open it in Edge, Chrome or Firefox. It needs JavaScript, and no network.</pre></noscript>
<div id="app"></div>
${block("worker", worker.js)}
${block("engine", gzipSync(readFileSync(join(engine, "engine.wasm"))).toString("base64"))}
${block("example", JSON.stringify(example).replaceAll("<", "\\u003c"))}
<script>${page.js}</script>
${block("licences", `\n${notices.join("\n\n").replaceAll("<", "(").replaceAll(">", ")")}`)}
</body>
</html>
`,
);
