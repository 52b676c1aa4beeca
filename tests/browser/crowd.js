// Several planners at once on one workbench: searches, prunings and reports that all overlap.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PROJECT, startServer } from "../support/workbench.js";

const server = await startServer();
const sample = (machine, table) => ({
  text: readFileSync(`${PROJECT}/samples/${machine}/${table}.csv`, "utf8"),
});
const search = (machine, seconds) =>
  server.call("searches", {
    orders: sample(machine, "orders"),
    stock: sample(machine, "stock"),
    options: { "time-limit": seconds, threads: "2", over: "10%" },
  });

async function download(path) {
  const response = await fetch(`${server.address}api/${path}`);
  assert.equal(response.status, 200, path);
  assert.ok((await response.arrayBuffer()).byteLength > 100, path);
}

async function plannersDay(machine) {
  const { plan } = await server.found(await search(machine, "0.3"));
  const pruning = `plans/${plan}/pruning`;
  const [{ revision, runs }] = await Promise.all([
    server.call(`${pruning}/open`, {}),
    server.call(`${pruning}/open`, {}),
  ]);
  const looks = [
    "frontier",
    "advice",
    "progress",
    `prices?run=${runs[0].id}`,
    `pictures?run=${runs[0].id}`,
  ];
  const reports = ["pdf", "xlsx", "html", "dxf"].map((ending) =>
    download(`plans/${plan}/report.${ending}`),
  );
  const looked = Promise.all(looks.map((look) => server.call(`${pruning}/${look}`)));
  const steps = await Promise.all(
    runs
      .slice(0, 2)
      .map(({ id }) => server.call(`${pruning}/step`, { revision, command: `lock ${id}` })),
  );
  assert.deepEqual(steps.map(({ status }) => status).sort(), [200, 409]);
  assert.ok((await looked).every(({ status }) => status === 200));
  await server.call(`${pruning}/frontier`);
  const [pruned] = await Promise.all([
    server.call(`${pruning}/step`, { revision: revision + 1, command: "auto" }),
    server.call(`${pruning}/stop`, {}),
    ...reports,
  ]);
  const saved = await server.call(`${pruning}/step`, {
    revision: pruned.revision,
    command: "save",
  });
  assert.equal((await server.call(`plans/${saved.saved_as}/release`, {})).status, 200);
  await download("yield.pdf");
}

test("each gets a plan of their own, and the server ends cleanly with a search under way", async () => {
  await Promise.all(["corrugator", "guillotine", "strips"].map(plannersDay));
  assert.equal((await server.call("yield.json")).totals.plans, 3);
  await search("guillotine", "60");
  await server.stop();
  assert.equal(server.cutplan("list", "plans").plans.length, 7);
});
