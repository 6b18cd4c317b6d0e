import { serve } from "./lib/server.js";

const port = Number(process.argv[2]);
try {
  const { url } = await serve({ port });
  console.log(`==> Sheetwise is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`==> Cannot serve on port ${process.argv[2]}: ${error}. Give another, as in: scripts/serve 8081`);
  process.exitCode = 1;
}
