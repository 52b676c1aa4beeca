// What the page has to tell: beside the view, or in place of it.
import { button, find, h, link } from "./dom.js";
import { capital, plain } from "./words.js";

/** @param {unknown} error */
export const linesOf = (error) =>
  (error instanceof Error ? error.message : String(error))
    .split("\n")
    .map((line) => capital(plain(line)));

/** @type {HTMLElement[]} */
let carried = [];

/** @param {"good" | "bad" | "note"} kind @param {string[]} lines */
function notice(kind, lines) {
  /** @type {HTMLElement} */
  const box = h(
    "div",
    { class: `notice ${kind}`, role: kind === "bad" && "alert" },
    h(
      "div",
      {},
      lines.slice(0, 12).map((line) => h("p", {}, line)),
    ),
    button("Dismiss", () => box.remove(), { class: "quiet" }),
  );
  if (kind === "good") setTimeout(() => box.remove(), 6000);
  return box;
}

/** @param {"good" | "bad" | "note"} kind @param {...string} lines */
export const tell = (kind, ...lines) => find(".notices").replaceChildren(notice(kind, lines));

/** The same, once the next view is shown. @param {"good" | "note"} kind @param {...string} lines */
export function tellNext(kind, ...lines) {
  carried = [notice(kind, lines)];
}

export const clearNotices = () => find(".notices").replaceChildren(...carried.splice(0));

/**
 * The same work, but a failure is told.
 * @template {unknown[]} A
 * @param {(...given: A) => Promise<unknown>} work @returns {(...given: A) => Promise<void>}
 */
export const guarded =
  (work) =>
  async (...given) => {
    try {
      await work(...given);
    } catch (error) {
      tell("bad", ...linesOf(error));
    }
  };

/** @param {unknown} error @param {() => unknown} retry */
export const failure = (error, retry) =>
  h(
    "div",
    { class: "empty", role: "alert" },
    h("h1", {}, "This could not be shown"),
    linesOf(error).map((line) => h("p", {}, line)),
    h(
      "div",
      { class: "row" },
      button("Try again", retry, { class: "primary" }),
      link("#/plans", "See the plans", { class: "button" }),
    ),
  );
