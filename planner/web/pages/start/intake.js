// Ways to bring a table in: a file dropped or chosen, cells pasted, or a sample.
import { getText } from "../parts/api.js";
import { button, h } from "../parts/dom.js";
import { guarded } from "../parts/notices.js";
import { emptyDraft } from "./draft.js";

/** @import { SentFile, TableName } from "../parts/types.js" */

/** A request may hold 16 MB, and base64 takes a third more than the file. */
const MOST_MEGABYTES = 11;

/** @param {File} file @returns {Promise<SentFile>} */
export function readFile(file) {
  return new Promise((resolve, reject) => {
    if (file.size > MOST_MEGABYTES * 2 ** 20)
      throw new Error(
        `${file.name} is over ${MOST_MEGABYTES} MB. Is it the right file? If so, plan it from the command line.`,
      );
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: String(reader.result).split("base64,")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} could not be read; choose it again.`));
    reader.readAsDataURL(file);
  });
}

/** @param {string} label @param {(file: SentFile) => unknown} take */
export function filePicker(label, take) {
  const input = h("input", {
    type: "file",
    hidden: true,
    accept: ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.xml,.htm,.html",
  });
  input.addEventListener(
    "change",
    guarded(async () => {
      const file = input.files?.[0];
      if (file) take(await readFile(file));
      input.value = "";
    }),
  );
  return h(
    "span",
    {},
    input,
    button(label, () => input.click(), { "data-key": label }),
  );
}

/**
 * Lets a file be dropped on an element.
 * @param {HTMLElement} target
 * @param {(file: SentFile) => unknown} take
 */
export function acceptDrops(target, take) {
  target.addEventListener("dragover", () => target.classList.add("over"));
  target.addEventListener("dragleave", () => target.classList.remove("over"));
  target.addEventListener(
    "drop",
    guarded(async (event) => {
      target.classList.remove("over");
      const file = event.dataTransfer?.files[0];
      if (file) take(await readFile(file));
    }),
  );
}

const WHAT = {
  orders: [
    "length, width and quantity; for a saw no width, and for a slitter no length",
    "id\tlength\twidth\tquantity\tmaterial\n",
  ],
  stock: [
    "sheet sizes, bar lengths, or the widths of rolls and coils",
    "id\tlength\twidth\tcost\tavailable\tmaterial\n",
  ],
};

/** @param {TableName} table @param {(file: SentFile) => unknown} take */
export function intake(table, take) {
  const paste = h("textarea", {
    rows: 1,
    placeholder: "Paste cells here",
    "aria-label": `Paste the ${table} here`,
    onpaste: (event) => {
      event.preventDefault();
      const text = event.clipboardData.getData("text/plain");
      if (text.trim()) take({ name: `pasted ${table}`, text });
    },
  });
  return h(
    "div",
    { class: "intake" },
    h(
      "p",
      {},
      h("strong", {}, "Drop a spreadsheet here"),
      h("br"),
      `Excel or CSV, with ${WHAT[table][0]}.`,
    ),
    h(
      "div",
      { class: "row" },
      filePicker(`Choose the ${table} file`, take),
      paste,
      button("Type them in", () => take({ name: `typed ${table}`, text: WHAT[table][1] })),
    ),
  );
}

export const SAMPLES = {
  corrugator: "Corrugator",
  guillotine: "Guillotine",
  strips: "Punched strips",
  slitter: "Slitter",
  saw: "Saw",
};

/** @param {string} machine */
export async function sampleDraft(machine) {
  const [orders, stock, rules] = await Promise.all(
    ["orders.csv", "stock.csv", "rules.ini"].map((name) => getText(`samples/${machine}/${name}`)),
  );
  const settings = [...rules.matchAll(/^([\w-]+) *= *(.+)$/gm)].map(([, name, value]) => [
    name,
    value,
  ]);
  return {
    ...emptyDraft(),
    rules: Object.fromEntries(settings),
    orders: { name: `${machine} sample orders`, text: orders },
    stock: { name: `${machine} sample stock`, text: stock },
  };
}
