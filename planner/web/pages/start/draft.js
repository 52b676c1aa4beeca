// The job that is being prepared: its files, corrections and rules. The browser keeps it, so that
// loading the page again loses nothing.

/** @import { Edit, Options, SentFile, TableName } from "../parts/types.js" */

/**
 * @typedef {{orders: SentFile | null, stock: SentFile | null, upgrades: SentFile | null, edits: Edit[],
 *   reading: Options, rules: Record<string, string>, fromBook: boolean, dueBy: string}} Draft
 */

/** @returns {Draft} */
export const emptyDraft = () => ({
  orders: null,
  stock: null,
  upgrades: null,
  edits: [],
  reading: {},
  rules: {},
  fromBook: false,
  dueBy: "",
});

/**
 * @template T
 * @param {IDBRequest<T>} request @returns {Promise<T>}
 */
const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function drafts(mode) {
  if (!database) {
    const opening = indexedDB.open("cutplan");
    opening.onupgradeneeded = () => opening.result.createObjectStore("drafts");
    database = settled(opening);
  }
  return (await database).transaction("drafts", mode).objectStore("drafts");
}

/**
 * Where the browser keeps nothing, as in some private windows, the draft lasts as long as the page.
 */
let latest = emptyDraft();

export async function loadDraft() {
  const kept = await drafts("readonly")
    .then((store) => settled(store.get("draft")))
    .catch(() => null);
  return (latest = { ...latest, ...kept });
}

/** @param {Draft} draft */
export async function keepDraft(draft) {
  latest = draft;
  await drafts("readwrite")
    .then((store) => settled(store.put(draft, "draft")))
    .catch(() => null);
}

/** @param {TableName} table */
export const columnsOption = (table) => (table === "stock" ? "stock-columns" : "columns");

/**
 * Sets or takes out a file, and forgets what was said of the one before.
 * @param {Draft} draft
 * @param {TableName} table
 * @param {SentFile | null} file
 */
export function setFile(draft, table, file) {
  draft[table] = file;
  draft.fromBook = false;
  const gone = table === "orders" && !draft.stock ? ["orders", "stock"] : [table];
  draft.edits = draft.edits.filter((edit) => !gone.includes(edit.table));
  for (const name of ["column", "sheet"])
    draft.reading[name] = [draft.reading[name] ?? []]
      .flat()
      .filter((choice) => !gone.includes(choice.split(/[.=]/)[0]));
  for (const name of [
    columnsOption(table),
    "skip-invalid",
    "decimal",
    "date-order",
    "encoding",
    "separator",
  ])
    delete draft.reading[name];
}

/** @param {Options} options */
export const stated = (options) =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value.length > 0));

/** The body that checks or plans the draft. @param {Draft} draft */
export function requestOf(draft) {
  const { orders, stock, upgrades, edits } = draft;
  return draft.fromBook
    ? { upgrades, options: stated({ ...draft.rules, "due-by": draft.dueBy || "any" }) }
    : { orders, stock, upgrades, edits, options: stated({ ...draft.rules, ...draft.reading }) };
}

/**
 * The body that adds one of its tables to the book.
 * @param {Draft} draft
 * @param {TableName} table
 */
export function importOf(draft, table) {
  /** @param {string} name */
  const own = (name) =>
    [draft.reading[name] ?? []].flat().filter((choice) => choice.startsWith(table));
  const options = {
    ...draft.reading,
    column: own("column"),
    sheet: own("sheet"),
    unit: draft.rules.unit ?? "",
    on: draft.rules.on ?? "",
    [columnsOption(table === "stock" ? "orders" : "stock")]: "",
  };
  return { [table]: draft[table] ?? draft.orders, edits: draft.edits, options: stated(options) };
}
