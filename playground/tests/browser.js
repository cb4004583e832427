// Starts the playground with its one command, and headless Chromium to use it.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** @returns {Promise<{ address: string, browser: import("playwright-core").Browser, stop(): Promise<void> }>} */
export async function start() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const flags = ["--port", "0", ...(process.env.PLAYGROUND_RELEASE ? [] : ["--debug"])];
  const command = fileURLToPath(new URL("../serve", import.meta.url));
  const server = spawn(command, flags, { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => server.kill());

  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/http:\S+/)?.[0];
    if (address) {
      const browser = await chromium.launch({ executablePath, args: QUIET });
      const stop = async () => {
        server.kill();
        await Promise.all([once(server, "exit"), browser.close()]);
      };
      return { address, browser, stop };
    }
  }
  throw new Error("the playground was not served");
}
