// The row above a table in which each column is given its meaning, and a stop about it is settled.
import { h, select } from "../parts/dom.js";
import { columnsOption, listed } from "./draft.js";

/**
 * @import { FileAccount, Mend, Remark, TableName } from "../parts/types.js"
 * @import { Draft } from "./draft.js"
 * @import { Desk } from "./table.js"
 */

/** What a choice is written as, where it is a stop's mend and no name. */
const MEND = "mend ";

/**
 * The name that the planner has given a column, alone or as a part of it.
 * @param {Draft} draft
 * @param {TableName} table
 * @param {string} header
 */
function choiceFor(draft, table, header) {
  return listed(draft, "column").find((choice) => {
    const text = choice.slice(choice.indexOf("=") + 1);
    return (
      header &&
      choice.startsWith(`${table}.`) &&
      (text === header || text.split("+").includes(header))
    );
  });
}

/**
 * @param {Draft} draft
 * @param {TableName} table
 * @param {string} header
 * @param {string} name empty for a column that is not to be used
 */
function mapColumn(draft, table, header, name) {
  const own = `${table}.${header}`,
    before = choiceFor(draft, table, header);
  draft.reading.column = [
    ...listed(draft, "column").filter(
      (choice) => choice !== before && !choice.startsWith(`${table}.${name}=`),
    ),
    ...(name ? [`${table}.${name}=${header}`] : []),
  ];
  draft.reading["ignore-column"] = [
    ...listed(draft, "ignore-column").filter((other) => other !== own),
    ...(name ? [] : [own]),
  ];
}

/**
 * @param {Draft} draft
 * @param {TableName} table
 * @param {Mend} mend
 */
function applyMend(draft, table, { option, value }) {
  if (option === "grain-along") {
    draft.reading[option] = value;
    return;
  }
  const replaced = option === "column" ? `${table}.${value.split("=")[0]}=` : `${table}.${value}`;
  draft.reading[option] = [
    ...listed(draft, option).filter((choice) =>
      option === "column" ? !choice.startsWith(replaced) : choice !== replaced,
    ),
    `${table}.${value}`,
  ];
}

/**
 * @param {Desk} desk
 * @param {TableName} table
 * @param {FileAccount} account
 * @param {string[]} headers
 * @param {number} column
 * @param {Remark[]} stops
 */
function chooser({ draft, about, changed }, table, account, headers, column, stops) {
  const header = headers[column],
    names = draft.reading[columnsOption(table)];
  // A stop about a column that is missing is settled above any whose header it names.
  const mends = stops
    .filter(
      (stop) =>
        stop.column === header ||
        (!headers.includes(stop.column ?? "") && stop.what.includes(`"${header}"`)),
    )
    .flatMap((stop) => stop.mends);
  const asked =
    typeof names === "string"
      ? names.split(",")[column]?.replace(/^-$/, "")
      : choiceFor(draft, table, header)?.split(/[.=]/)[1];
  const { name, unit } = account.columns[column] ?? {};
  const now = mends.length > 0 ? "?" : (name ?? asked ?? "");
  const choose = (/** @type {string} */ next) => {
    if (next.startsWith(MEND)) {
      applyMend(draft, table, mends[Number(next.slice(MEND.length))]);
    } else if (typeof names === "string") {
      draft.reading[columnsOption(table)] = names
        .split(",")
        .map((other, index) => (index === column ? next || "-" : other === next ? "-" : other))
        .join(",");
    } else {
      // A column is named by its header, so one with none, or with another's, gets its own first.
      if (!header || headers.indexOf(header) !== headers.lastIndexOf(header)) {
        headers[column] = `${header} column ${column + 1}`.trim();
        draft.edits.push({ table, line: account.header_line, column, text: headers[column] });
      }
      mapColumn(draft, table, headers[column], next);
    }
    changed();
  };
  /** @type {[string, string][]} */
  const choices = mends.length > 0 ? [["?", "choose…"]] : [];
  for (const [index, mend] of mends.entries())
    if (mend.option !== "ignore-column") choices.push([`${MEND}${index}`, mend.label]);
  choices.push(["", "not used"]);
  for (const each of about.columns[table])
    choices.push([each, each === now && unit ? `${each} (${unit})` : each]);
  return select(choices, now, choose, {
    class: !now && "unused",
    "aria-label": `What column ${header || column + 1} holds`,
    "aria-invalid": mends.length > 0 && "true",
    "data-key": `map ${column}`,
  });
}

/**
 * @param {Desk} desk
 * @param {TableName} table
 * @param {FileAccount} account
 * @param {string[]} headers
 * @param {Remark[]} stops
 */
export function mappingRow(desk, table, account, headers, stops) {
  return h(
    "tr",
    {},
    h("th", { scope: "col" }, "read as"),
    headers.map((_, column) =>
      h("th", { scope: "col" }, chooser(desk, table, account, headers, column, stops)),
    ),
    h("th"),
  );
}
