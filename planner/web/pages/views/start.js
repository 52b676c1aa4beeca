// A new plan: its orders, its stock and its rules.
import { coalesced, get, post, Refusal } from "../parts/api.js";
import { button, dialog, field, h, link, refill } from "../parts/dom.js";
import { guarded, tell } from "../parts/notices.js";
import { capital, counted, plain } from "../parts/words.js";
import {
  emptyDraft,
  importOf,
  keepDraft,
  loadDraft,
  requestOf,
  setFile,
  stated,
  syncChoices,
} from "../start/draft.js";
import { SAMPLES, sampleDraft } from "../start/intake.js";
import { rulesForm } from "../start/rules.js";
import { tableCard } from "../start/table.js";

/**
 * @import { Check, Context } from "../parts/types.js"
 * @import { Draft } from "../start/draft.js"
 * @import { Desk } from "../start/table.js"
 */

/**
 * Bad rules stop the server before it reads the files, so those stay as they were.
 * @param {Draft} draft
 * @param {Check | null} before
 * @returns {Promise<Check | null>}
 */
async function checkDraft(draft, before) {
  if (!draft.orders && !draft.fromBook) return null;
  try {
    // For the book only the rules are checked, which an empty file is enough for.
    const check = await post(
      "check",
      draft.fromBook ? { orders: { text: "" }, options: stated(draft.rules) } : requestOf(draft),
    );
    return draft.fromBook ? null : check;
  } catch (error) {
    if (!(error instanceof Refusal) || error.status === 0) throw error;
    return {
      machine: null,
      files: [],
      notes: [],
      ...before,
      ok: false,
      faults: error.message.split("\n"),
    };
  }
}

/** @param {Desk} desk @param {Check | null} check */
function verdict({ draft, about, changed }, check) {
  if (draft.fromBook && !check?.faults.length)
    return h("p", {}, "The open orders of the book will be planned from the stock on hand.");
  if (!check) return h("p", {}, "Add the orders and the stock, or try a sample.");
  const list = (/** @type {string[]} */ lines) =>
    h(
      "ul",
      {},
      lines.slice(0, 6).map((line) => h("li", {}, capital(plain(line)))),
      lines.length > 6 && h("li", {}, `And ${lines.length - 6} more.`),
    );
  const notes =
    check.notes.length > 0 &&
    h("details", {}, h("summary", {}, counted(check.notes.length, "note")), list(check.notes));
  const skip = () => {
    draft.reading["skip-invalid"] = "yes";
    changed();
  };
  if (check.faults.length > 0)
    return [
      h(
        "div",
        { class: "faults" },
        h("strong", {}, "Mend this first"),
        list(check.faults),
        check.faults.some((fault) => fault.includes("--skip-invalid")) &&
          button("Leave those rows out", skip),
      ),
      notes,
    ];
  return [
    h(
      "p",
      { class: check.machine && "ready" },
      check.machine
        ? `Ready to plan for ${about.words[check.machine].title}.`
        : "Now add the stock.",
    ),
    notes,
  ];
}

/** @param {Desk} desk @param {number} open */
function bookCard({ draft, changed }, open) {
  const setDay = (/** @type {{target: HTMLInputElement}} */ event) => {
    draft.dueBy = event.target.value;
    changed();
  };
  return h(
    "section",
    { class: "card padded" },
    h("h2", {}, "From the order book"),
    h(
      "p",
      {},
      `The book has ${counted(open, "open order")}. `,
      link("#/book", "See orders and stock"),
    ),
    field(
      "Due by",
      h("input", { type: "date", value: draft.dueBy, onchange: setDay }),
      "Leave it empty to plan them all.",
    ),
  );
}

/**
 * The machine that all the stock on hand is for, if there is one.
 * @param {{length?: number, counted_in?: string}[]} stock
 */
function machineOf(stock) {
  const machines = new Set(
    stock.map(({ length, counted_in }) =>
      counted_in ? (length ? "saw" : "slitter") : length ? "guillotine" : "corrugator",
    ),
  );
  return machines.size > 1 ? null : ([...machines][0] ?? "guillotine");
}

/** Asks before work of the user's own is thrown away. @param {Draft} draft */
async function mayReplace({ orders, stock, edits }) {
  const own =
    edits.length > 0 ||
    [orders, stock].some((file) => file && !/ sample (orders|stock)$/.test(file.name));
  return (
    !own ||
    dialog(
      "Put these tables away?",
      [h("p", {}, "Your corrections and rules here are forgotten. Your files stay as they are.")],
      "Put them away",
    )
  );
}

/** @param {Context} context */
export async function start({ root, about, query, signal }) {
  const [draft, { machines }, book, onHand] = await Promise.all([
    loadDraft(),
    get("list/machines"),
    get("list/orders"),
    get("list/stock"),
  ]);
  if (query.get("from") === "book") {
    draft.fromBook = true;
    history.replaceState(null, "", "#/start");
  }
  /** @type {Check | null} */
  let check = null;
  /** The tables whose files have just been put in. @type {Set<string>} */
  const fresh = new Set();
  const recheck = coalesced(async () => {
    const arrived = new Set(fresh);
    await keepDraft(desk.draft);
    check = await checkDraft(desk.draft, check);
    let recalled = false;
    for (const account of check?.files ?? []) {
      const isNew = arrived.has(account.holds);
      if (isNew) fresh.delete(account.holds);
      if (!fresh.has(account.holds) && (await syncChoices(desk.draft, account, isNew)))
        recalled = true;
    }
    if (recalled) {
      await keepDraft(desk.draft);
      check = await checkDraft(desk.draft, check);
      tell("good", "The columns are read as you chose for the last file with this header.");
    }
    if (!signal.aborted) show();
  });
  /** @type {Desk} */
  const desk = {
    draft,
    about,
    changed: guarded(recheck),
    take(table, file) {
      setFile(desk.draft, table, file);
      fresh.add(table);
      if (!desk.draft.stock) fresh.add("stock");
      check = null;
      desk.changed();
    },
    addToBook: guarded(async (table) => {
      const done = await post(`import/${table}`, importOf(desk.draft, table, check?.machine));
      book.open = (await get("list/orders")).open;
      tell(
        "good",
        `${capital(table)}: ${done.new} new, ${done.changed} changed, ${done.unchanged} as before.`,
        ...(done.notes ?? []).map(plain),
      );
      show();
    }),
  };
  const cards = { orders: tableCard(desk, "orders"), stock: tableCard(desk, "stock") };
  const rules = rulesForm(
    desk,
    machines.map((/** @type {{name: string}} */ machine) => machine.name),
  );
  const [sources, tables, status] = [
    h("div", { class: "row" }),
    h("div", { class: "stack" }),
    h("div", { class: "verdict", "aria-live": "polite", tabindex: -1 }),
  ];
  const replace = guarded(async (/** @type {Draft | Promise<Draft>} */ next) => {
    [desk.draft, check] = [await next, null];
    await recheck();
  });
  const plan = guarded(async () => {
    await recheck();
    if (desk.draft.fromBook ? check?.faults.length : !(check?.ok && check.machine)) status.focus();
    else location.hash = `#/search/${(await post("searches", requestOf(desk.draft))).id}`;
  });

  function show() {
    const { fromBook, orders, stock } = desk.draft;
    refill(
      sources,
      h("span", { class: "muted" }, "Try a sample"),
      Object.entries(SAMPLES).map(([machine, label]) =>
        button(label, async () => (await mayReplace(desk.draft)) && replace(sampleDraft(machine)), {
          "data-key": machine,
        }),
      ),
      (book.open > 0 || fromBook) &&
        button(
          fromBook ? "Use spreadsheets" : "Use the order book",
          () => replace({ ...desk.draft, fromBook: !fromBook }),
          { "data-key": "book" },
        ),
      (orders || stock) &&
        button("Clear", async () => (await mayReplace(desk.draft)) && replace(emptyDraft()), {
          class: "quiet",
        }),
    );
    if (fromBook !== tables.classList.contains("booked") || !tables.firstChild)
      refill(
        tables,
        fromBook ? bookCard(desk, book.open) : [cards.orders.element, cards.stock.element],
      );
    tables.classList.toggle("booked", fromBook);
    for (const [table, card] of Object.entries(cards))
      card.show(
        check?.files.find((file) => file.holds === table),
        check?.faults ?? [],
      );
    rules.show(
      desk.draft.rules.machine || (fromBook ? machineOf(onHand.stock) : (check?.machine ?? null)),
      check?.faults ?? [],
    );
    refill(status, verdict(desk, check));
  }

  await recheck();
  const go = button("Plan", plan, { class: "primary wide" });
  const skip = button("Skip to Plan and the rules", () => go.focus(), { class: "skip" });
  root.replaceChildren(
    h("div", { class: "heading" }, h("h1", {}, "New plan"), skip, sources),
    h(
      "div",
      { class: "start" },
      tables,
      h("aside", { class: "card padded" }, go, status, rules.element),
    ),
  );
}
