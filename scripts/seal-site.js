// Makes one build of the site a whole that cannot mix with another: its code goes into a folder named after its
// contents, and the service worker gets the list of its files with their checksums.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

const SERVICE_WORKER = "service-worker.js";
const site = process.argv[2] ?? process.env.TRUNK_STAGING_DIR ?? "dist";

/** The site's files but for the service worker, each with its checksum. */
function checksums() {
  const paths = readdirSync(site, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => path !== SERVICE_WORKER && statSync(join(site, path)).isFile());
  const checksum = (/** @type {string} */ path) => createHash("sha256").update(readFileSync(join(site, path)));
  return files.map((path) => [path.replaceAll(sep, "/"), `sha256-${checksum(path).digest("base64")}`]);
}

/**
 * @param {string} path
 * @param {RegExp} pattern
 * @param {string} replacement
 */
function rewrite(path, pattern, replacement) {
  const text = readFileSync(join(site, path), "utf8");
  if (!text.match(pattern)) throw new Error(`${path} has nothing that matches ${pattern}`);
  writeFileSync(join(site, path), text.replace(pattern, replacement));
}

const version = createHash("sha256").update(JSON.stringify(checksums())).digest("hex").slice(0, 12);
const unsealed = readdirSync(site).find((name) => name.startsWith("assets")) ?? "assets";
renameSync(join(site, unsealed), join(site, `assets-${version}`));
// Trunk leaves the page's own link in place when it injects no script.
rewrite("index.html", /^ *(<link data-trunk .*)?(\n|$)/gm, "");
rewrite("index.html", new RegExp(`${unsealed}/`, "g"), `assets-${version}/`);
rewrite(SERVICE_WORKER, /^const BUILD = .*$/m, `const BUILD = ${JSON.stringify({ version, files: checksums() })};`);
