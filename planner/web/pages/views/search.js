// A search while it runs: the best plan so far, and how far it may be from the best possible.
import { address, get, pause, post } from "../parts/api.js";
import { button, h, link, svg } from "../parts/dom.js";
import { guarded, linesOf, tellNext } from "../parts/notices.js";
import { capital, money, percent, plain } from "../parts/words.js";
import { keepDraft, loadDraft, requestOf } from "../start/draft.js";

/** @import { Context, Progress, Search } from "../parts/types.js" */

/**
 * The gap as it has closed, on a scale that keeps its last steps in sight.
 * @param {(Progress & {seconds: number})[]} seen
 */
function history(seen) {
  const last = seen.at(-1)?.seconds || 1;
  const top = Math.sqrt(Math.max(1e-4, ...seen.map((point) => point.gap)));
  const line = seen
    .map((point, index) => {
      const [x, y] = [(560 * point.seconds) / last, 96 - (90 * Math.sqrt(point.gap)) / top];
      return index ? `H${x}V${y}` : `M0 ${y}H${x}`;
    })
    .join("");
  return [
    svg("path", { class: "area", d: line && `${line}V97H0z` }),
    svg("path", { class: "line", d: line }),
    svg("path", { class: "axis", d: "M0 97H560" }),
  ];
}

/** @param {Search} found */
function noPlan(found) {
  const partly = guarded(async () => {
    const draft = await loadDraft();
    draft.rules.partial = "yes";
    await keepDraft(draft);
    location.hash = `#/search/${(await post("searches", requestOf(draft))).id}`;
  });
  return h(
    "div",
    { class: "card padded narrow", role: "alert" },
    h("h1", {}, found.unstored ? "The plan could not be stored" : "No plan could be made"),
    linesOf(found.error)
      .slice(0, 20)
      .map((line) => h("p", {}, line)),
    h(
      "div",
      { class: "row" },
      link("#/start", "Back to the orders and rules", { class: "button primary" }),
      found.error?.includes("--partial") && button("Plan what can be met", partly),
      found.unstored &&
        link(address(`searches/${found.id}/plan.html`), "Download the plan", {
          class: "button",
          download: true,
        }),
    ),
  );
}

/** @param {Context} context */
export async function search({ root, parts, signal }) {
  const path = `searches/${Number(parts[0])}`;
  const [cost, gap, seconds] = [h("dd", {}, "–"), h("dd", {}, "–"), h("dd", {}, "–")];
  const chart = svg("svg", { viewBox: "0 0 560 100", class: "chart", "aria-hidden": "true" });
  const stop = button(
    "Stop, and keep the best so far",
    guarded(async () => {
      stop.disabled = true;
      await post(`${path}/stop`);
    }),
    { class: "primary" },
  );
  root.replaceChildren(
    h(
      "div",
      { class: "card padded narrow" },
      h("h1", {}, "Planning…"),
      h(
        "p",
        { class: "muted" },
        "The search ends by itself, usually within ten seconds. The plan is stored even if you leave this page.",
      ),
      h(
        "dl",
        { class: "figures" },
        h("div", {}, h("dt", {}, "Best plan so far costs"), cost),
        h("div", {}, h("dt", {}, "Could still be saved, at most"), gap),
        h("div", {}, h("dt", {}, "Time"), seconds),
      ),
      chart,
      stop,
    ),
  );
  stop.focus();
  const seen = [];
  /** @type {Search} */
  let found;
  while (!(found = await get(path)).ended && !signal.aborted) {
    seconds.textContent = `${found.seconds.toFixed(1)} s`;
    if (found.progress) {
      seen.push({ ...found.progress, seconds: found.seconds });
      [cost.textContent, gap.textContent] = [
        money(found.progress.cost),
        percent(found.progress.gap),
      ];
      chart.replaceChildren(...history(seen));
    }
    await pause(150);
  }
  if (signal.aborted) return;
  if (!found.plan) return root.replaceChildren(noPlan(found));
  if (found.notes?.length) tellNext("note", ...found.notes.map((note) => capital(plain(note))));
  location.replace(`#/prune/${found.plan}`);
}
