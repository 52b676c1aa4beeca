// A table of many rows, shown a part at a time, in which the arrow keys move between cells.
import { button, filterBox, h, refill } from "./dom.js";

/** @import { Child } from "./dom.js" */

const PART = 60;

/** @param {KeyboardEvent} event */
function moveBetweenRows(event) {
  const cell = event.target instanceof HTMLInputElement && event.target.closest("td");
  if (!cell || !["ArrowUp", "ArrowDown", "Enter"].includes(event.key)) return;
  const row =
    event.key === "ArrowUp"
      ? cell.parentElement?.previousElementSibling
      : cell.parentElement?.nextElementSibling;
  row?.children[cell.cellIndex]?.querySelector("input")?.select();
  event.preventDefault();
}

/**
 * @template Row
 * @param {string} label what the rows are
 * @param {(row: Row) => unknown[]} textsOf for the filter
 */
export function grid(label, textsOf) {
  const element = h("div", { class: "grid", onkeydown: moveBetweenRows });
  /** @type {{head: Child[], rows: Row[], cellsOf: (row: Row) => HTMLElement}} */
  let content;
  /** @type {(texts: unknown[]) => boolean} */
  let test = () => true;
  let shown = PART;

  function draw() {
    const rows = content.rows.filter((row) => test(textsOf(row)));
    const more = () => {
      shown += 3 * PART;
      draw();
    };
    refill(
      element,
      h(
        "table",
        { "aria-label": label },
        h("thead", {}, content.head),
        h("tbody", {}, rows.slice(0, shown).map(content.cellsOf)),
      ),
      rows.length > shown &&
        h(
          "p",
          { class: "more" },
          `${shown} of ${rows.length} shown. `,
          button("Show more", more, { "data-key": "more" }),
        ),
      rows.length === 0 &&
        content.rows.length > 0 &&
        h("p", { class: "more" }, "No row matches the filter."),
    );
  }

  return {
    element,
    filter: filterBox(`Filter the ${label}`, (chosen) => {
      [test, shown] = [chosen, PART];
      draw();
    }),
    /**
     * @param {Child[]} head its rows
     * @param {Row[]} rows
     * @param {(row: Row) => HTMLElement} cellsOf
     */
    show(head, rows, cellsOf) {
      content = { head, rows, cellsOf };
      draw();
    },
  };
}

/** A row of headings; one that starts with ">" is of figures. @param {string[]} names */
export const headings = (names) =>
  h(
    "tr",
    {},
    names.map((name) =>
      h("th", { scope: "col", class: name.startsWith(">") && "figure" }, name.replace(/^>/, "")),
    ),
  );
