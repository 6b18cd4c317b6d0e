import { chromium } from "playwright-core";

/** Starts the Chromium that scripts/toolchain.sh found, headless and with no traffic of its own. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM;
  if (!executablePath)
    throw new Error("Set CHROMIUM to the browser's path, or use the scripts that have no .js ending.");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}
