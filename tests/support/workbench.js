// What the workbench's tests share: a server of their own on a free port, and a headless Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

process.setMaxListeners(0); // each server and folder has one for the exit

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = resolve(process.argv[2] ?? join(PROJECT, "build/cutplan"));

/** A new folder, which goes when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cutplan-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function startServer(options = [], folder = scratch()) {
  const env = { ...process.env, CUTPLAN_DB: "" };
  const child = spawn(PROGRAM, ["serve", "--port", "0", "--json", ...options], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill("SIGKILL"));
  const ended = once(child, "exit");
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    ended.then(() => assert.fail("the server did not start")),
  ]);
  const { address } = JSON.parse(line);
  child.stdout.destroy();
  child.unref(); // so that a test that fails does not wait for it
  const call = async (path, body) => {
    const response = await fetch(
      `${address}api/${path}`,
      body && {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(body),
      },
    );
    return { status: response.status, ...(await response.json()) };
  };
  return {
    address,
    folder,
    call,
    cutplan: (...words) =>
      JSON.parse(
        execFileSync(PROGRAM, [...words, "--json", "--quiet"], {
          cwd: folder,
          env,
          maxBuffer: 2 ** 28,
        }),
      ),
    /** Follows a search to its end. */
    async found({ id }) {
      for (;;) {
        const search = await call(`searches/${id}`);
        if (search.ended) return search;
        await new Promise((wake) => setTimeout(wake, 30));
      }
    },
    /** It must end cleanly, which under a sanitizer also means without a leak. */
    async stop() {
      child.ref();
      child.kill("SIGTERM");
      assert.deepEqual(await ended, [0, null]);
    },
  };
}

export async function startBrowser() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

/**
 * A page that gathers in `troubles` its errors, its breaches of the policy and its requests to others.
 */
export async function openPage(
  browser,
  server,
  path = "",
  viewport = { width: 1280, height: 720 },
) {
  const page = await (await browser.newContext({ viewport })).newPage();
  page.troubles = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => page.troubles.push(error.stack));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
      page.troubles.push(message.text());
  });
  page.on(
    "request",
    (request) => request.url().startsWith(server.address) || page.troubles.push(request.url()),
  );
  page.press = (name) => page.getByRole("button", { name, exact: true }).click();
  page.follow = (name) => page.getByRole("link", { name, exact: true }).click();
  page.shows = (text) => page.getByText(text).first().waitFor();
  await page.goto(server.address + path);
  return page;
}
