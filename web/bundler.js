// What bundle.js and bundle-browser.js share.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * The script, and the style if there is one, each fit to stand inside a page.
 * @param {string} folder holds the build's own node_modules, so that building never writes into the source tree
 * @param {string} entry within src/
 * @param {string} [before] script that goes first, in place of the licences of the page's packages
 */
export async function bundled(folder, entry, before) {
  /** @type {unknown} */
  const loaded = createRequire(join(folder, "package.json"))("esbuild");
  const esbuild = /** @type {typeof import("esbuild")} */ (loaded);
  /** @param {string} name */
  const licence = (name) => `/*! ${name}\n${readFileSync(join(folder, "node_modules", name, "LICENSE"), "utf8")}*/`;

  const { outputFiles } = await esbuild.build({
    entryPoints: { page: fileURLToPath(new URL(`src/${entry}`, import.meta.url)) },
    absWorkingDir: folder,
    outdir: folder,
    // An alias resolves from the working folder, whatever lies in web/node_modules.
    alias: { preact: "preact", uplot: "uplot", "@fontsource-variable/inter": "@fontsource-variable/inter" },
    loader: { ".woff2": "dataurl" },
    banner: { js: before ?? `${licence("preact")}\n${licence("uplot")}`, css: licence("@fontsource-variable/inter") },
    target: ["chrome100", "firefox100", "safari15"],
    bundle: true,
    minify: true,
    write: false,
    logLevel: "warning",
  });
  /** @param {string} ending */
  const inline = (ending) => {
    // A browser reads every line ending as a line feed before it takes the hash.
    const text = outputFiles.find(({ path }) => path.endsWith(ending))?.text.replaceAll("\r", "") ?? "";
    if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} cannot stand inside an HTML page`);
    return text;
  };
  return { js: inline(".js"), css: inline(".css") };
}

/** By which the content security policy allows it. @param {string} text */
export function hashOf(text) {
  return createHash("sha256").update(text).digest("base64");
}
