// The planner's own hand in the browser: the editor, grades, and steps that outlive the server.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { openPage, PROJECT, startBrowser, startServer } from "../support/workbench.js";

const browser = await startBrowser();
after(() => browser.close());

async function pruning(sample) {
  const server = await startServer();
  const files = ["orders", "stock"].map((table) => `${PROJECT}samples/${sample}/${table}.csv`);
  const plan = server.cutplan(
    "plan",
    ...files,
    "--trim",
    "15",
    "--time-limit",
    "0.5",
    "--no-clock",
  );
  const page = await openPage(browser, server, "#/prune/1");
  await page.locator(".run .picture svg").first().waitFor();
  return { server, plan, page };
}
const stateOf = (server) => server.call("plans/1/pruning");

test("a run is made by keyboard, seen before it is taken, and undone", async () => {
  const { server, plan, page } = await pruning("corrugator");
  await page.locator(".priced").first().waitFor();
  await page.shows("dearest to place");
  await page.getByRole("button", { name: "BC 200K/150T" }).waitFor();
  await page.getByRole("button", { name: "New run…" }).press("Enter");
  const box = page.getByRole("dialog");
  await box.getByLabel("Stock").selectOption("B-2450");
  await box.getByLabel("Outs of order 1").fill("5");
  await box.getByText("wider than the usable roll").waitFor();
  assert.ok(await box.getByRole("button", { name: "Take it" }).isDisabled());
  await box.getByLabel("Outs of order 1").fill("2");
  await box.getByText("Waste 58.20%.").waitFor();
  await box.getByRole("button", { name: "3 x C3: waste 4.57%" }).press("Enter");
  await box.getByText("Waste 4.57%.").waitFor();
  await box.getByLabel("Length").fill("45000m");
  await page.keyboard.press("Enter");
  await box.getByText("whose maximum is 6600").waitFor();
  await box.getByLabel("Length").fill("450m");
  await page.keyboard.press("Enter");
  await page.locator(".run", { hasText: "locked" }).waitFor();
  const made = (await stateOf(server)).runs.find((run) => run.locked);
  assert.deepEqual(
    [made.stock, made.amount, made.yields],
    [
      "B-2450",
      450000,
      [
        { order: "C1", count: 2 },
        { order: "C3", count: 3 },
      ],
    ],
  );
  await page.keyboard.press("Control+z");
  await page.locator(".run", { hasText: "locked" }).waitFor({ state: "detached" });
  assert.equal((await stateOf(server)).totals.cost, plan.totals.cost);

  // One grade narrows the runs and the advice.
  await page.press("BC 200K/150T");
  const own = plan.runs.filter((run) => run.stock.startsWith("BC")).map((run) => run.id);
  await page.waitForFunction(
    (count) => document.querySelectorAll(".run").length === count,
    own.length,
  );
  await page.locator('.advice[aria-busy="false"] button').click();
  await page.shows("Last step");
  const left = (await stateOf(server)).runs.map((run) => run.id);
  const gone = plan.runs.filter((run) => !left.includes(run.id));
  assert.ok(gone.length > 0 && gone.every((run) => own.includes(run.id)));
  assert.deepEqual(page.troubles, []);
  await page.close();
  await server.stop();
});

test("steps outlive the server, and a plan that cannot be saved is offered as a file", async () => {
  const { server, plan, page } = await pruning("guillotine");
  const run = plan.runs.find(({ sheets }) => sheets > 2);
  await page.press(`Edit run ${run.id}`);
  await page
    .getByRole("dialog")
    .getByLabel("Sheets")
    .fill(String(run.sheets - 1));
  await page.press("Take it");
  await page.locator(".run", { hasText: "locked" }).waitFor();
  const before = await stateOf(server);
  assert.equal(before.runs.find(({ id }) => id === run.id).amount, run.sheets - 1);
  await page.close();
  await server.stop();

  const again = await startServer([], server.folder);
  const later = await openPage(browser, again, "#/plan/1");
  await later.shows("This plan has 1 unsaved step of pruning");
  await later.follow("Go on pruning");
  await later.locator(".run", { hasText: "locked" }).waitFor();
  assert.deepEqual((await stateOf(again)).totals, before.totals);

  const sql = (text) => execFileSync("sqlite3", ["cutplan.db", text], { cwd: again.folder });
  sql("CREATE TRIGGER full BEFORE INSERT ON plans BEGIN SELECT raise(FAIL, 'no room'); END");
  await later.press("Save…");
  await later.press("Save");
  await later.shows("The plan was not saved");
  const [file] = await Promise.all([later.waitForEvent("download"), later.follow("JSON")]);
  assert.equal(JSON.parse(readFileSync(await file.path())).totals.cost, before.totals.cost);
  await later.press("Close");
  sql("DROP TRIGGER full");
  await later.press("Save…");
  await later.press("Save");
  await later.shows("Saved as plan 2");
  assert.equal((await again.call("plans/1/pruning/draft")).draft, null);
  assert.deepEqual(later.troubles, []);
  await later.close();
  await again.stop();
});

test("a slitter's week goes from the sample through the book to a release, in its own words", async () => {
  const server = await startServer();
  const page = await openPage(browser, server);
  await page.press("Slitter");
  await page.shows("Ready to plan for the slitter.");
  for (const [index, said] of ["Orders: 9 new", "Stock: 13 new"].entries()) {
    await page
      .getByRole("button", { name: /^Add to the/ })
      .nth(index)
      .click();
    await page.shows(said);
  }
  await page.goto(`${server.address}#/book`);
  await page.getByLabel("weight of S1", { exact: true }).fill("9500");
  await Promise.all([page.waitForResponse(/edit\/orders/), page.keyboard.press("Enter")]);
  assert.equal(await page.getByLabel("available of K101").inputValue(), "1");
  const plan = server.cutplan(
    "plan",
    "--due-by",
    "any",
    "--under",
    "5%",
    "--time-limit",
    "0.3",
    "--no-clock",
  );
  assert.equal(plan.orders.find(({ id }) => id === "S1").weight, 9500);
  await page.goto(`${server.address}#/prune/1`);
  await page.shows("9025–10450 kg");
  await page.press("New run…");
  await page.getByLabel("Strips of order 1").waitFor();
  await page.getByRole("dialog").getByLabel("Sets").waitFor();
  await page.keyboard.press("Escape");
  await page.goto(`${server.address}#/plan/1`);
  await page.press("Release…");
  await page.press("Release");
  await page.shows(/\d+ kg are booked/);
  assert.deepEqual(page.troubles, []);
  await page.close();
  await server.stop();
});
