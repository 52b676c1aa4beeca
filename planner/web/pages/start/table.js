// A file as it was read: what each column was taken for, and its cells, which can be corrected.
import { button, checkbox, editable, h, refill, select } from "../parts/dom.js";
import { grid } from "../parts/grid.js";
import { capital, counted, plain } from "../parts/words.js";
import { mappingRow } from "./chooser.js";
import { columnsOption } from "./draft.js";
import { acceptDrops, filePicker, intake } from "./intake.js";

/**
 * @import { About, FileAccount, FileRow, Remark, SentFile, TableName } from "../parts/types.js"
 * @import { Draft } from "./draft.js"
 * @typedef {{draft: Draft, about: About, changed: () => unknown,
 *   take: (table: TableName, file: SentFile | null) => unknown, addToBook: (table: TableName) => unknown}} Desk
 */

/**
 * @param {Desk} desk
 * @param {TableName} table
 * @param {FileRow} row
 * @param {string[]} headers
 * @param {Remark[]} faults
 * @param {boolean} isHeader
 */
function cellRow({ draft, changed }, table, row, headers, faults, isHeader) {
  const isNew = row.cells.length === 0;
  /** @param {{column?: number, text?: string}} change */
  const edit = (change) => {
    draft.edits.push({ table, line: row.line, ...change });
    changed();
  };
  /**
   * Several cells fill the table from this one on.
   * @param {ClipboardEvent} event
   * @param {number} first its column
   */
  const paste = (event, first) => {
    const text = event.clipboardData?.getData("text/plain").replace(/\r?\n$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    for (const [down, line] of text.split(/\r?\n/).entries())
      for (const [across, cell] of line.split("\t").entries())
        draft.edits.push({ table, line: row.line + down, column: first + across, text: cell });
    changed();
  };
  /**
   * A fault stands under its cell; one about no column here, under a data row's first.
   * @param {Remark[]} own
   */
  const said = (own) =>
    own
      .filter(({ column }) => !isHeader || headers.includes(column ?? ""))
      .map(({ column, what }) =>
        h(
          "small",
          {},
          capital(plain(column && !headers.includes(column) ? `${column}: ${what}` : what)),
        ),
      );
  const cells = headers.map((header, column) => {
    const fault = faults.find((each) => each.column === header);
    const text = row.cells[column] ?? "";
    return h(
      "td",
      {},
      editable(text, (typed) => edit({ column, text: typed }), {
        size: Math.min(20, Math.max(2, text.length - 2)),
        "data-key": `${row.line} ${column}`,
        placeholder: isNew && column === 0 && "new row",
        "aria-label": `${header || `column ${column + 1}`}, line ${row.line}`,
        "aria-invalid": Boolean(fault) && "true",
        onpaste: (event) => paste(event, column),
      }),
      said(
        faults.filter(
          (each) =>
            Math.max(
              0,
              headers.findIndex((other) => other === each.column),
            ) === column,
        ),
      ),
    );
  });
  return h(
    "tr",
    { class: isHeader ? "header" : faults.length ? "faulty" : !row.data && !isNew && "passed" },
    h("th", { scope: "row" }, row.line),
    cells,
    h(
      "td",
      { class: "last" },
      !isNew &&
        !isHeader &&
        button("✕", () => edit({}), {
          class: "quiet",
          "aria-label": `Take line ${row.line} out`,
          title: "Take this row out",
        }),
    ),
  );
}

/**
 * The card of one table, which is empty until it has a file.
 * @param {Desk} desk
 * @param {TableName} table
 */
export function tableCard(desk, table) {
  const rows = grid(table, (/** @type {FileRow} */ row) => row.cells);
  const bar = h("div", { class: "bar" });
  const body = h("div");
  const element = h("section", { class: "card", "aria-label": capital(table) }, bar, body);
  const take = (/** @type {SentFile | null} */ file) => desk.take(table, file);
  const empty = intake(table, take);
  acceptDrops(element, take);

  /** @param {FileAccount} account @param {number} width */
  function tools(account, width) {
    const { draft, changed } = desk;
    const sheets = account.table?.sheets ?? [];
    const chooseSheet = (/** @type {string} */ name) => {
      draft.reading.sheet = [
        ...[draft.reading.sheet ?? []].flat().filter((choice) => !choice.startsWith(table)),
        `${table}=${name}`,
      ];
      draft.edits = draft.edits.filter((edit) => edit.table !== table);
      changed();
    };
    const setHeader = (/** @type {boolean} */ has) => {
      if (has) delete draft.reading[columnsOption(table)];
      else draft.reading[columnsOption(table)] = Array(width).fill("-").join(",");
      changed();
    };
    return h(
      "div",
      { class: "row foot" },
      sheets.length > 1 &&
        select([["", "Choose a sheet"], ...sheets], account.sheet ?? "", chooseSheet, {
          "aria-label": "Sheet",
          "data-key": "sheet",
        }),
      checkbox("Has a header row", !(columnsOption(table) in draft.reading), setHeader),
      h("span", { class: "grow" }),
      button(
        table === "orders" ? "Add to the order book" : "Add to the stock on hand",
        () => desk.addToBook(table),
        { class: "quiet", "data-key": "import" },
      ),
    );
  }

  /** @param {FileAccount | undefined} account @param {string[]} faults */
  function show(account, faults) {
    const file = desk.draft[table];
    const read = account?.table;
    refill(
      bar,
      h("h2", {}, capital(table)),
      h(
        "span",
        { class: "muted grow" },
        account?.path ?? file?.name,
        read && ` · ${account.rows_read} of ${counted(account.rows, "row")} read`,
      ),
      read && rows.filter,
      (file || read) && filePicker("Replace", take),
      file &&
        button("Remove", () => take(null), { class: "quiet", "aria-label": `Remove the ${table}` }),
    );
    if (!account || !read) {
      const wait = desk.draft.orders
        ? "This file could not be read; the reason is on the right."
        : "Add the orders, to see how both are read.";
      refill(body, file ? h("p", { class: "more" }, wait) : empty);
      return;
    }
    const width = read.rows.reduce(
      (most, row) => Math.max(most, row.cells.length),
      account.columns.length,
    );
    const header = read.rows.find((row) => row.line === account.header_line);
    const headers = Array.from(
      { length: width },
      (_, column) => header?.cells[column] ?? account.columns[column]?.header ?? "",
    );
    const known = new Set(faults);
    const stops = read.remarks.filter((remark) => known.has(remark.message));
    const byLine = new Map(read.rows.map((row) => [row.line, /** @type {Remark[]} */ ([])]));
    for (const remark of stops) byLine.get(remark.line)?.push(remark);
    const rank = (/** @type {FileRow} */ row) =>
      row.line <= account.header_line ? 0 : byLine.get(row.line)?.length ? 1 : 3;
    const fresh = { line: (read.rows.at(-1)?.line ?? 0) + 1, data: true, cells: [] };
    // In a long table the faulty rows, and the one to type a new order in, would be out of sight.
    const ordered =
      read.rows.length < 60
        ? [...read.rows, fresh]
        : [...read.rows, fresh].sort(
            (a, b) => (a === fresh ? 2 : rank(a)) - (b === fresh ? 2 : rank(b)),
          );
    const arrives = !body.contains(rows.element),
      focused = body.contains(document.activeElement);
    if (arrives) body.replaceChildren(rows.element, h("div"));
    rows.show([mappingRow(desk, table, account, headers, stops)], ordered, (row) =>
      cellRow(desk, table, row, headers, byLine.get(row.line) ?? [], row === header),
    );
    refill(/** @type {HTMLElement} */ (body.lastChild), tools(account, width));
    if (arrives && focused)
      /** @type {HTMLElement | null} */ (
        body.querySelector(account.rows > 0 ? "select" : "[placeholder]")
      )?.focus();
  }

  return { element, show };
}
