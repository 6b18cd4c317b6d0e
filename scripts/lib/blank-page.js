// Runs one function in headless Chromium, beside the built site.
// It uses no automation library, because loading one would take much of a one-second time limit.
import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST, serve } from "./server.js";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-extensions",
  "--disable-sync",
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/**
 * The page has `meta[name=assets]`, as the real one does. Arguments and result travel as JSON.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...values: Arguments) => Promise<Result>} run
 * @param {Arguments} values
 * @returns {Promise<Result>}
 */
export async function inBlankPage(run, ...values) {
  const assets = readdirSync(DIST).find((name) => name.startsWith("assets-"));
  /** @type {Record<string, string>} */
  const own = {
    "index.html": `<!doctype html><meta name="assets" content="./${assets}/"><script type="module" src="run.js"></script>`,
    "run.js": `const outcome = await (${run})(...${JSON.stringify(values)})
      .then((result) => ({ result }), (error) => ({ error: String(error) }));
      fetch("outcome", { method: "POST", body: JSON.stringify(outcome) });`,
  };
  const site = await serve({ read: async (path) => own[path] ?? readFile(join(DIST, path)) });
  const profile = mkdtempSync(join(tmpdir(), "sheetwise-"));
  const browser = spawn(
    process.env.HEADLESS_SHELL ?? "chromium-headless-shell",
    [...FLAGS, `--user-data-dir=${profile}`, site.url],
    {
      stdio: "ignore",
      detached: true,
    },
  );
  const stop = () => {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const failure = new Promise((_, reject) =>
    browser.on("error", reject).on("exit", () => reject(new Error("Chromium ended early"))),
  );
  try {
    const { result, error } = JSON.parse(await Promise.race([site.posted, failure]));
    if (error) throw new Error(error);
    return result;
  } finally {
    browser.unref();
    site.close();
  }
}
