// Runs the binary under test: `HEXAPLA`, or else the debug build.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BINARY = process.env.HEXAPLA ?? join(ROOT, "target", "debug", "hexapla");

export const hexapla = (args, input) =>
  execFileSync(BINARY, ["--quiet", ...args], { input, encoding: "utf8", maxBuffer: 1 << 26 });

/** A folder that goes when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hexapla-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts `read` or `serve` on a free port. `stop` gives the exit status. */
export async function start(...args) {
  const child = spawn(BINARY, ["--quiet", ...args, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill());
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  const url = /http:\/\/\S+/.exec(line)?.[0];
  if (!url) throw new Error(`hexapla ${args[0]} gave no address: ${line}`);
  return { url, stop: async () => child.kill() && (await exited)[0] };
}
