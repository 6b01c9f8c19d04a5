// Lets `npm start` and `npm test` work alone in a fresh clone: installs if need be, then builds.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

function modified(path) {
  return statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function npm(command) {
  const options = { cwd: fileURLToPath(root), shell: true, stdio: ["ignore", 2, 2] };
  const { status } = spawnSync(`npm ${command}`, options);
  if (status !== 0) process.exit(status ?? 1);
}

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  npm("ci --include=dev --ignore-scripts --no-audit --no-fund");
}
npm("run --silent build");
