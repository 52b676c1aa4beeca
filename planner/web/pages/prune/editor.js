// A run by the planner's own hand: its stock, its orders and its length, drawn before it is taken.
import { coalesced } from "../parts/api.js";
import { button, dialog, field, h, parsed, refill, select } from "../parts/dom.js";
import { clearNotices, guarded } from "../parts/notices.js";
import { capital, percent, plain, signed } from "../parts/words.js";

/** @import { Layout, Run, Session } from "../parts/types.js" */
/** @typedef {{stock: string, yields: Run["yields"]}} Sketch */

/** @param {string} name */
const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/** As the dialogue's "new" takes it. @param {Sketch} sketch */
const typed = ({ stock, yields }) =>
  [quoted(stock), ...yields.map(({ order, count }) => `${count}x${quoted(order)}`)].join(" ");

/** @param {Layout} layout @param {Run} [run] */
function wasteWords(layout, run) {
  if (layout.yield === undefined)
    return plain(layout.why ?? "No stock of this material is on hand.");
  const change = run && run.yield - layout.yield;
  return `Waste ${percent(1 - layout.yield)}${change ? ` (${signed(change, (size) => (100 * size).toFixed(2))} points)` : ""}.`;
}

/** @param {Session} session @param {Sketch} sketch @param {boolean} anyGrade @param {() => unknown} changed */
function orderRows({ state, words }, sketch, anyGrade, changed) {
  const { yields } = sketch;
  const grade = state.orders.find(({ id }) => id === yields[0].order)?.grade;
  const kin = state.orders.filter((order) => order.grade === grade);
  const unused = kin.find(({ id }) => !yields.some(({ order }) => order === id));
  const what = state.machine === "corrugator" ? "Outs" : `${capital(words.piece)}s`;
  /** @param {(value: any) => unknown} change */
  const then = (change) => (/** @type {any} */ value) => {
    change(value);
    changed();
  };
  return [
    ...yields.map((entry, index) =>
      h(
        "div",
        { class: "row" },
        h("input", {
          type: "number",
          min: 1,
          max: 60000,
          required: true,
          value: entry.count,
          "aria-label": `${what} of order ${index + 1}`,
          "data-key": `count ${index}`,
          oninput: ({ target }) =>
            target.validity.valid && then(() => (entry.count = target.valueAsNumber))(null),
        }),
        "x",
        select(
          (anyGrade && yields.length === 1 ? state.orders : kin).map(({ id, length, width }) => [
            id,
            `${id} (${[length, width].filter(Boolean).join(" x ")})`,
          ]),
          entry.order,
          then((id) => (entry.order = id)),
          { "aria-label": `Order ${index + 1}`, "data-key": `order ${index}` },
        ),
        yields.length > 1 &&
          button(
            "Remove",
            then(() => yields.splice(index, 1)),
            { class: "quiet", "aria-label": `Remove order ${index + 1}` },
          ),
      ),
    ),
    h(
      "div",
      { class: "row" },
      button(
        "Add an order",
        then(() => unused && yields.push({ order: unused.id, count: 1 })),
        { disabled: !unused, "data-key": "add" },
      ),
    ),
  ];
}

/** @param {Layout} layout @param {Sketch} sketch @param {() => unknown} changed */
function partnerButtons({ partners = [] }, { yields }, changed) {
  const buttons = partners.map(({ order, count, yield: filled }, index) => {
    const take = () => {
      const entry = yields.find((each) => each.order === order);
      if (entry) entry.count += count;
      else yields.push({ order, count });
      changed();
    };
    return button(`${count} x ${order}: waste ${percent(1 - filled)}`, take, {
      "data-key": `partner ${index}`,
    });
  });
  return buttons.length > 0
    ? [h("span", { class: "muted" }, "Fill the waste with"), ...buttons]
    : [];
}

/** Changes a run; or with none, makes a new one. @param {Session} session @param {Run} [run] */
export async function editRun(session, run) {
  const { state } = session;
  const first = state.orders.find(({ grade }) => grade === session.grade) ?? state.orders[0];
  /** @type {Sketch} */
  const sketch = {
    stock: run?.stock ?? "",
    yields: structuredClone(run?.yields) ?? [{ order: first.id, count: 1 }],
  };
  const [stock, rows, picture] = [
    h("div"),
    h("div", { class: "stack" }),
    h("div", { class: "large" }),
  ];
  const [waste, partners] = [
    h("p", { "aria-live": "polite" }),
    h("div", { class: "row partners" }),
  ];
  const refusal = h("p", { class: "worse", role: "alert" });
  const rolls = state.machine === "corrugator";
  const amount = h("input", {
    type: "text",
    autocomplete: "off",
    value: run?.amount ? (rolls ? run.amount_text : run.amount) : "",
  });
  /** @type {string | undefined} */
  let asItWas;

  const preview = coalesced(async () => {
    const ask = () =>
      session.ask("layout", { order: sketch.yields[0].order, run: sketch.stock && typed(sketch) });
    /** @type {Layout | null} */
    let layout = await ask();
    if (layout && !layout.stock.some(({ id }) => id === sketch.stock)) {
      // A sheet off a coil bears the coil's name.
      sketch.stock =
        (layout.stock.find(({ id }) => sketch.stock.startsWith(`${id}@`)) ?? layout.stock[0])?.id ??
        "";
      layout = await ask();
    }
    if (!layout) return;
    asItWas ??= typed(sketch);
    const choose = (/** @type {string} */ id) => {
      sketch.stock = id;
      changed();
    };
    refill(
      stock,
      field(
        "Stock",
        select(
          layout.stock.map(({ id, size }) => [id, `${id} (${size})`]),
          sketch.stock,
          choose,
          { "data-key": "stock" },
        ),
      ),
    );
    picture.replaceChildren(...parsed(layout.picture ?? ""));
    waste.textContent = wasteWords(layout, run);
    waste.className = layout.picture ? "" : "worse";
    refill(partners, partnerButtons(layout, sketch, changed));
    rows
      .closest("form")
      ?.querySelector("button[value=yes]")
      ?.toggleAttribute("disabled", !layout.picture);
  });
  const changed = guarded(async () => {
    // A number that is being typed keeps its field.
    if (!(
      document.activeElement instanceof HTMLInputElement && rows.contains(document.activeElement)
    ))
      refill(rows, orderRows(session, sketch, !run, changed));
    await preview();
  });

  await changed();
  const length = field(
    rolls ? "Length" : `${capital(session.words.amount)}s`,
    amount,
    "Leave it empty to run until an order is made. The run is locked, and the others are mended around it.",
  );
  const content = [
    h(
      "div",
      { class: "editor" },
      h("div", { class: "stack" }, stock, rows, length),
      h("div", {}, picture, waste, partners),
    ),
  ];
  // A run that is refused stays in the editor, with the reason.
  while (
    await dialog(run ? `Edit run ${run.id}` : "A run of your own", [...content, refusal], "Take it")
  ) {
    const pieces = run && typed(sketch) === asItWas && amount.value.trim() ? "" : typed(sketch);
    await session.step(`${run ? `edit ${run.id}` : "new"} ${pieces} ${amount.value}`);
    if (session.state.reply?.ok !== false || session.signal.aborted) return;
    refusal.textContent = plain(session.state.reply.message);
    clearNotices();
  }
}
