// Where pruning pays most, in a week of several grades. Choosing one narrows the runs and the advice to it.
import { pause } from "../parts/api.js";
import { button, h, refill } from "../parts/dom.js";
import { headings } from "../parts/grid.js";
import { money } from "../parts/words.js";

/** @import { Grade, Session } from "../parts/types.js" */

const FIRST = 6;

/** @param {Session} session @param {(grade: string | null) => unknown} choose */
export function gradeTable(session, choose) {
  const body = h("div");
  const element = h(
    "section",
    { class: "card grades", "aria-label": "Grades", hidden: true },
    body,
  );
  /** @type {Grade[]} */
  let grades = [];
  let [showings, all] = [0, false];

  /** @param {Grade} grade */
  function row({ material, setups, fewer_setups: fewer, extra_cost: extra }) {
    const chosen = material !== null && material === session.grade;
    return h(
      "tr",
      {},
      h(
        "th",
        { scope: "row" },
        material === null
          ? "(none)"
          : button(material, () => choose(chosen ? null : material), {
              class: chosen ? "primary" : "quiet",
              "aria-pressed": String(chosen),
              "data-key": material,
            }),
      ),
      [setups, fewer < setups ? fewer : "", fewer < setups ? money(extra) : ""].map((figure) =>
        h("td", { class: "figure" }, figure),
      ),
    );
  }
  function draw() {
    const shown = grades.filter(
      (grade, index) => all || index < FIRST || grade.material === session.grade,
    );
    const showAll = () => {
      all = true;
      draw();
    };
    element.hidden = grades.length < 2;
    refill(
      body,
      h(
        "div",
        { class: "bar" },
        h("h2", { class: "grow" }, "Where pruning pays"),
        session.grade !== null &&
          button("All grades", () => choose(null), { "data-key": "all grades" }),
      ),
      h(
        "table",
        {},
        h("thead", {}, headings(["grade", ">setups", ">could be", ">for"])),
        h("tbody", {}, shown.map(row)),
      ),
      shown.length < grades.length &&
        h("p", { class: "more" }, button(`Show all ${grades.length}`, showAll)),
    );
  }
  /** @param {Promise<unknown>} first what it waits for, so as not to hold it up */
  async function show(first) {
    const showing = ++showings;
    draw();
    await first;
    for (
      let searching = new Set(session.state.orders.map(({ grade }) => grade)).size > 1;
      searching && showing === showings;
      await pause(1500)
    ) {
      const answer = await session.ask("grades");
      if (!answer) return;
      searching = answer.searching;
      // Rows do not move under the pointer.
      if (grades.length > 0 && searching && element.matches(":hover")) continue;
      grades = answer.grades;
      draw();
    }
  }
  return { element, show };
}
