// Builds elements. Texts only ever become text nodes.

/**
 * @typedef {Node | string | number | false | null | undefined} Child
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes
 *   A function under "onclick" listens for "click"; false and null leave the attribute out.
 */

/** @param {(Child | Child[])[]} children */
const nodesOf = (children) =>
  children
    .flat()
    .filter((child) => child !== false && child != null)
    .map((child) => (child instanceof Node ? child : String(child)));

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {(Child | Child[])[]} children
 */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {...(Child | Child[])} children
 */
export const h = (tag, attributes = {}, ...children) =>
  dress(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Attributes} [attributes] @param {...(Child | Child[])} children */
export const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} selector */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/**
 * @param {string} label
 * @param {(event: Event) => unknown} onclick
 * @param {Attributes} [attributes]
 */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

/** @param {string} href @param {string} label @param {Attributes} [attributes] */
export const link = (href, label, attributes = {}) => h("a", { href, ...attributes }, label);

/** @param {string} label @param {Child} control @param {string} [help] */
export const field = (label, control, help) =>
  h("label", { class: "field" }, h("span", {}, label), control, help && h("small", {}, help));

/**
 * @param {(string | [string, string])[]} choices each a value, or a value and its label
 * @param {string} value @param {(value: string) => unknown} choose @param {Attributes} [attributes]
 */
export function select(choices, value, choose, attributes = {}) {
  const options = choices.map((choice) => {
    const [own, label] = Array.isArray(choice) ? choice : [choice, choice];
    return h("option", { value: own, selected: own === value }, label);
  });
  return h("select", { onchange: (event) => choose(event.target.value), ...attributes }, options);
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} choose */
export const checkbox = (label, checked, choose) =>
  h(
    "label",
    { class: "check" },
    h("input", {
      type: "checkbox",
      checked,
      "data-key": label,
      onchange: (event) => choose(event.target.checked),
    }),
    label,
  );

/** @param {string} label @param {(test: (texts: unknown[]) => boolean) => unknown} apply */
export const filterBox = (label, apply) =>
  h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": label,
    oninput: (event) => {
      const wanted = event.target.value.trim().toLowerCase();
      apply((texts) => texts.join(" ").toLowerCase().includes(wanted));
    },
  });

let refilling = false;

/**
 * A text that is committed on Enter or on leaving it; Escape puts it back.
 * @param {string} value @param {(text: string) => unknown} commit @param {Attributes} [attributes]
 */
export function editable(value, commit, attributes = {}) {
  const input = h("input", {
    type: "text",
    value,
    autocomplete: "off",
    spellcheck: "false",
    ...attributes,
  });
  const finish = () => {
    if (!refilling && input.value !== input.defaultValue)
      commit((input.defaultValue = input.value));
  };
  input.addEventListener("blur", finish);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") finish();
    if (event.key === "Escape") input.value = input.defaultValue;
  });
  return input;
}

/**
 * Replaces an element's children. The focus, and what is being typed, moves to the new element with
 * the same `data-key`; if there is none, to `parent`, so that the keyboard does not start again.
 * @param {HTMLElement} parent @param {...(Child | Child[])} children
 */
export function refill(parent, ...children) {
  const active =
    parent.contains(document.activeElement) && /** @type {HTMLElement} */ (document.activeElement);
  refilling = true;
  parent.replaceChildren(...nodesOf(children));
  refilling = false;
  if (!active) return;
  const twin = parent.contains(active)
    ? active
    : parent.querySelector(`[data-key="${CSS.escape(active.dataset.key ?? "")}"]:not(:disabled)`);
  if (!twin) parent.tabIndex = -1;
  /** @type {HTMLElement} */ (twin ?? parent).focus({ preventScroll: true });
  if (
    twin instanceof HTMLInputElement &&
    active instanceof HTMLInputElement &&
    twin.type === "text"
  ) {
    if (active.value !== active.defaultValue) twin.value = active.value;
    twin.setSelectionRange(active.selectionStart, active.selectionEnd);
  }
}

/**
 * The nodes of a report or a picture from the server, which has escaped all text in it.
 * @param {string} markup
 */
export const parsed = (markup) => [
  ...new DOMParser().parseFromString(markup, "text/html").body.childNodes,
];

/**
 * Shows a dialog until it is closed. Resolves to whether its `action`, if it has one, was chosen.
 * @param {string} title @param {Child[]} content @param {string} [action] @returns {Promise<boolean>}
 */
export function dialog(title, content, action) {
  /** @type {HTMLDialogElement} */
  const box = h(
    "dialog",
    { "aria-label": title },
    h(
      "form",
      { method: "dialog" },
      h("h2", {}, title),
      content,
      h(
        "div",
        { class: "row end" },
        button(action ? "Back" : "Close", () => box.close()),
        action && h("button", { class: "primary", value: "yes" }, action),
      ),
    ),
  );
  find("#view").append(box);
  box.showModal();
  return new Promise((resolve) =>
    box.addEventListener("close", () => {
      box.remove();
      resolve(box.returnValue === "yes");
    }),
  );
}
