// How long the workbench takes to show things, in headless Chromium: bench/workbench.js PROGRAM
import { openPage, startBrowser, startServer } from "../tests/support/workbench.js";

let seed = 1;
const random = (low, high) => low + ((seed = (seed * 48271) % 2147483647) % (high - low));

function job(rolls, orders) {
  const row = (_, order) => [
    `order ${order}`,
    `grade ${Math.floor(order / 25)}`,
    ...(rolls
      ? [random(600, 2500), random(300, 1000), random(1000, 9000)]
      : [random(200, 900), random(150, 600), random(50, 900)]),
  ];
  return {
    orders: {
      text: ["id,material,length,width,quantity", ...Array.from({ length: orders }, row)].join(
        "\n",
      ),
    },
    stock: { text: rolls ? "width\n2000\n2200\n2500" : "length,width\n2500,1250" },
    options: { trim: 10, over: "10%", "time-limit": 5 },
  };
}

/** From the click to the frame that shows the new totals, and to the next advice. */
const timeStep = (page) =>
  page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const [advice, summary] = [".advice", ".summary"].map((selector) =>
      document.querySelector(selector),
    );
    const [before, started] = [summary.firstChild, performance.now()];
    (advice.querySelector("button:not([hidden])") ?? summary.querySelector("button")).click();
    while (summary.firstChild === before) await frame();
    await frame();
    const shown = performance.now() - started;
    while (advice.ariaBusy === "true") await frame();
    return [shown, performance.now() - started];
  });

const [browser, server] = [await startBrowser(), await startServer()];
for (const [rolls, orders] of [
  [true, 100],
  [false, 100],
  [true, 1000],
  [false, 1000],
]) {
  const { plan } = await server.found(await server.call("searches", job(rolls, orders)));
  const page = await openPage(browser, server, `#/prune/${plan}`);
  await page.locator('.advice[aria-busy="false"]').waitFor();
  const times = [];
  for (let step = 0; step < 12; step++) {
    await page.waitForTimeout(random(0, 400)); // prices and the frontier are being worked out meanwhile
    times.push(await timeStep(page));
  }
  const [shown, advised] = [0, 1].map((which) =>
    times.map((pair) => Math.round(pair[which])).sort((a, b) => a - b),
  );
  console.log(
    `${rolls ? "corrugator" : "guillotine"}, ${orders} orders: a step shows in ${shown[6]} ms (at most ${shown.at(-1)}),`,
    `the next advice in ${advised[6]} ms (at most ${advised.at(-1)})`,
  );
  await page.close();
  await server.call(
    `plans/${plan}/pruning/discard`,
    await server.call(`plans/${plan}/pruning`).then(({ revision }) => ({ revision })),
  );
}
await browser.close();
await server.stop();
