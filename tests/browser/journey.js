// A planner's week in the browser, on each kind of machine.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { openPage, PROJECT, startBrowser, startServer } from "../support/workbench.js";

const browser = await startBrowser();
after(() => browser.close());

const figure = async (page, label) =>
  parseFloat(
    await page.locator(".summary dl > div", { hasText: label }).locator("dd").textContent(),
  );
const hasSetups = (page, count) =>
  page.waitForFunction(
    (wanted) => document.querySelector(".summary dd")?.firstChild.textContent === String(wanted),
    count,
  );

async function setRule(page, name, value) {
  await page.locator(`[name="${name}"]`).fill(value);
  await page.keyboard.press("Enter");
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.follow(name)]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

for (const [machine, words] of [
  ["corrugator", "the corrugator"],
  ["guillotine", "the guillotine"],
  ["strips", "punched strips"],
])
  test(`${machine}: upload, plan, drop, undo, save, release, download, yield`, async () => {
    const server = await startServer();
    const page = await openPage(browser, server);
    for (const table of ["orders", "stock"]) {
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        page.press(`Choose the ${table} file`),
      ]);
      await chooser.setFiles(`${PROJECT}samples/${machine}/${table}.csv`);
      await page.shows(table === "orders" ? "Now add the stock." : `Ready to plan for ${words}.`);
    }
    await setRule(page, "over", "10%");
    await page.getByText("More rules").click();
    // The search then ends by itself, and with the same plan on any computer.
    await setRule(page, "time-limit", "250");
    await setRule(page, "threads", "2");
    await page.press("Plan");
    await page.shows("Prune plan 1");
    const first = server.cutplan("report", "1");
    assert.equal(first.rules.over, "10%");
    assert.equal(await figure(page, "Setups"), first.totals.setups);
    await page.locator(".run .picture svg").first().waitFor();

    // The price that a run shows is what dropping it costs.
    await page.waitForFunction(
      () =>
        ![...document.querySelectorAll(".actions small")].some((cell) => cell.textContent === "…"),
    );
    const row = page.locator(".run", { has: page.locator(".priced") }).first();
    const [id, price] = [
      await row.getAttribute("data-run"),
      await row.locator(".priced").textContent(),
    ];
    await row.getByRole("button", { name: "Drop" }).click();
    await page.locator(`[data-run="${id}"]`).waitFor({ state: "detached" });
    const [, verb, amount] = /, (costs|saves) ([\d.]+|no)/.exec(price);
    const paid = (await figure(page, "Material")) - first.totals.material_cost;
    assert.ok(
      Math.abs(paid - (verb === "saves" ? -1 : 1) * (Number(amount) || 0)) < 0.011,
      `${price}, but ${paid}`,
    );
    const pruned = await figure(page, "Setups");
    assert.ok(pruned < first.totals.setups);

    await page.press("Undo");
    await hasSetups(page, first.totals.setups);
    await page.reload();
    await hasSetups(page, first.totals.setups);
    await page.keyboard.press("Control+y");
    await hasSetups(page, pruned);
    await page.press("Save…");
    await page.keyboard.type('<b>week</b> "52"');
    await page.keyboard.press("Enter");
    await page.follow("Finish plan 2");
    await page.shows('Plan 2 "<b>week</b> "52"", pruned from plan 1');
    await page.press("Release…");
    await page.press("Release");
    await page.shows("Plan 2 is released");

    const [name, bytes] = await download(page, "PDF");
    assert.deepEqual([name, bytes.subarray(0, 4).toString()], ["plan-2.pdf", "%PDF"]);
    const saved = JSON.parse((await download(page, "JSON"))[1]);
    assert.deepEqual(saved, server.cutplan("report", "2"));
    assert.equal(saved.totals.setups, pruned);
    await page.press("Compare");
    await page.shows(`from ${first.totals.setups} to ${pruned}`);
    await page.follow("Yield");
    await page.shows("1 released plan");
    assert.equal(
      await page.locator(".tiles dd").first().textContent(),
      `${(100 * saved.totals.yield).toFixed(2)}%`,
    );
    await page.getByLabel("Period").selectOption("Last month");
    await page.shows("No released plan counts here.");
    assert.deepEqual(page.troubles, []);
    await page.close();
    await server.stop();
  });
