// Builds the engine and the page, and serves them. `serve` starts this with the toolchain in place.

import { spawnSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import * as esbuild from "esbuild";

const TARGET = "wasm32-unknown-unknown";

const { values: options } = parseArgs({
  options: {
    debug: { type: "boolean", default: false },
    port: { type: "string", default: "8000" },
    "build-only": { type: "boolean", default: false },
  },
});

const engine = buildEngine();
rmSync("dist", { recursive: true, force: true });
const page = await esbuild.context({
  entryPoints: ["src/index.html", "src/icon.svg", "src/style.css", "src/main.ts", "src/worker.ts"],
  outdir: "dist",
  bundle: true,
  minify: !options.debug,
  format: "esm",
  loader: { ".html": "copy", ".svg": "copy", ".mim": "text", ".abnf": "text", ".txt": "text" },
  logLevel: "warning",
});
await page.rebuild();
copyFileSync(engine, "dist/engine.wasm");

if (options["build-only"]) {
  await page.dispose();
} else {
  await serve();
}

/** @returns {string} the path of the module */
function buildEngine() {
  const flags = ["--locked", "--manifest-path", "engine/Cargo.toml", "--target", TARGET];
  const { status } = spawnSync("cargo", ["build", ...flags, ...(options.debug ? [] : ["--release"])], {
    stdio: "inherit",
  });
  if (status !== 0) {
    process.exit(1);
  }
  return `${process.env.CARGO_TARGET_DIR}/${TARGET}/${options.debug ? "debug" : "release"}/mimico_playground.wasm`;
}

/** @returns {Promise<void>} */
async function serve() {
  try {
    const { port } = await page.serve({ servedir: "dist", host: "127.0.0.1", port: Number(options.port) });
    console.log(`The playground is at http://127.0.0.1:${port}/`);
  } catch (error) {
    console.error(`Cannot serve on port ${options.port}; choose another with --port. ${error}`);
    process.exit(1);
  }
}
