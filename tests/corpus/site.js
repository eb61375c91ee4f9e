import { join } from "node:path";
import { after } from "node:test";
import { parseArgs } from "node:util";
import { launch } from "../support/browser.js";
import { start } from "../support/hexapla.js";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    write: { type: "boolean" },
    only: { type: "string" },
    public: { type: "boolean" },
    exhaustive: { type: "boolean" },
  },
});
if (positionals.length !== 1) throw new Error("give the folder that holds corpus/");

export const options = values;
export const corpus = (...path) => join(positionals[0], "corpus", ...path);
export const browser = await launch();
after(() => browser.close());

/** Serves a folder of the corpus for the length of a test. */
export async function serve(t, folder) {
  const server = await start("serve", corpus(folder));
  t.after(() => server.stop());
  return server.url;
}
