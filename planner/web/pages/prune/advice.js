// What to do next, in a sentence with one button.
import { button, h, refill } from "../parts/dom.js";
import { counted, listed, money, percent, runChanges, signed } from "../parts/words.js";

/** @import { Advice, Move, Pruning, Session } from "../parts/types.js" */

/** "12.40 more in material (+0.07%)". @param {Move} move @param {Pruning} state */
export function priceText({ change, totals }, state) {
  const before = state.totals;
  if (totals.contribution !== undefined && before.contribution !== undefined)
    return `earns ${money(Math.abs(totals.contribution - before.contribution))} ${totals.contribution < before.contribution ? "less" : "more"}`;
  const extra = change.material_cost;
  if (Math.abs(extra) <= 1e-9 * before.material_cost) return "costs no material";
  return `${extra > 0 ? "costs" : "saves"} ${money(Math.abs(extra))} in material (${signed(extra / before.material_cost, percent)})`;
}

/** @param {Advice["tolerances"][number]} relaxation */
function toleranceWords({ allow }) {
  const sides = allow.map(({ order, over, under }) => [
    order,
    over ? "over" : "under",
    over ?? under,
  ]);
  return {
    words: sides.map(([order, side, share]) => `${order} ${share} ${side}`).join(" and "),
    commands: sides.map((side) => `set ${side.join(" ")}`),
  };
}

/**
 * @param {Advice} advice
 * @param {Pruning} state
 * @returns {[string, string?, string[]?]} the sentence, its button and its commands
 */
function wording(advice, state) {
  const {
    action,
    pattern,
    tolerances: [relaxation],
  } = advice;
  const lacking = state.orders.filter((order) => order.missing > 0).map((order) => order.id);
  const saves =
    advice.change &&
    (advice.change.setups < 0
      ? `saves ${counted(-advice.change.setups, "setup")}`
      : "leaves fewer short runs");
  if (!state.whole && action === "add")
    return [
      `Too little is made of ${listed(lacking, "order")}. A new run, ${pattern}, ${advice.meets_orders ? `meets every order again, with ${counted(advice.totals.setups, "setup")}` : "makes up some of it"}.`,
      `Add run ${pattern}`,
      ["add"],
    ];
  if (action === "drop")
    return [
      `Drop run ${pattern} (${state.runs.find((run) => run.id === pattern)?.amount_text}), the shortest that can go: it ${saves} and ${priceText(advice, state)}.`,
      `Drop run ${pattern}`,
      ["drop"],
    ];
  if (action === "add")
    return [
      `Replace ${listed(advice.removed, "run")} with the new ${listed(advice.added, "run")}: it ${saves} and ${priceText(advice, state)}.`,
      advice.removed.length > 1 ? "Replace them" : "Replace it",
      ["add"],
    ];
  if (relaxation) {
    const { words, commands } = toleranceWords(relaxation);
    return [
      state.whole
        ? `No run can go as things stand. Allow ${words}, and run ${relaxation.run} can.`
        : `Allow ${words}, and every order is met again.`,
      "Allow that",
      commands,
    ];
  }
  return state.whole
    ? ["No single step saves another setup. The chart shows whether a plan with fewer exists."]
    : [
        `Too little is made of ${listed(lacking, "order")}, and no new run was found that helps.`,
        "Undo",
        ["undo"],
      ];
}

/** @param {Session} session */
export function adviceBox(session) {
  const sentence = h("p", { "aria-live": "polite" });
  const last = h("p", { class: "muted" });
  /** @type {string[] | undefined} */
  let commands;
  const follow = button("", () => commands && session.step(...commands), {
    class: "primary",
    hidden: true,
  });
  const element = h(
    "section",
    { class: "advice", "aria-label": "Advice" },
    h("div", { class: "grow" }, sentence, last),
    follow,
  );

  async function show() {
    const { state } = session;
    commands = undefined;
    element.ariaBusy = follow.ariaDisabled = "true";
    element.classList.toggle("unmet", !state.whole);
    sentence.textContent ||= "Looking for the best next step…";
    refill(last, state.reply?.removed && `Last step: ${runChanges(state.reply)}`);
    const answer = await session.ask("advice");
    if (!answer) return;
    const [words, label, chosen] = wording(answer.advice, state);
    [sentence.textContent, follow.textContent, follow.hidden, commands] = [
      words,
      label ?? "",
      !label,
      chosen,
    ];
    element.ariaBusy = follow.ariaDisabled = "false";
  }

  return { element, show };
}
