// Two plans side by side.
import { h, link } from "../parts/dom.js";
import { liveReport } from "../parts/report.js";

/** @param {import("../parts/types.js").Context} context */
export async function compare({ root, parts }) {
  const ids = [Number(parts[0]), Number(parts[1])];
  const report = liveReport(`plans/${ids[0]}/compare/${ids[1]}`, "pdf html xlsx csv", () => ({}));
  await report.show();
  root.replaceChildren(
    h(
      "div",
      { class: "heading" },
      h("h1", {}, "Compare"),
      h(
        "div",
        { class: "row" },
        report.links,
        ids.map((id) => link(`#/plan/${id}`, `Open plan ${id}`, { class: "button" })),
      ),
    ),
    report.body,
  );
}
