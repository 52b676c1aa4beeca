// One of the server's reports within the page, and its files to download.
import { address, coalesced, getText } from "./api.js";
import { h, link, parsed } from "./dom.js";
import { linesOf } from "./notices.js";
import { plain } from "./words.js";

/** @import { Options } from "./types.js" */

/** @type {Record<string, string>} */
const FORMATS = {
  pdf: "PDF",
  html: "Web page",
  xlsx: "Excel",
  csv: "CSV",
  svg: "SVG",
  dxf: "DXF",
  json: "JSON",
};

/** @param {string} path without its ending @param {string} endings @param {Options} [query] */
export const downloadLinks = (path, endings, query) =>
  endings
    .split(" ")
    .map((ending) =>
      link(address(`${path}.${ending}`, query), FORMATS[ending], { download: true }),
    );

/**
 * `show` loads the report anew, with the query as it is by then.
 * @param {string} path @param {string} endings @param {() => Options} query
 */
export function liveReport(path, endings, query) {
  const body = h("div", { class: "document" });
  const links = h("div", { class: "downloads" });
  const show = coalesced(async () => {
    const asked = query();
    body.ariaBusy = "true";
    try {
      body.replaceChildren(...parsed(await getText(address(`${path}.part`, asked))));
      for (const words of body.querySelectorAll("section > p"))
        words.textContent = plain(words.textContent ?? "");
      links.replaceChildren("Download", ...downloadLinks(path, endings, asked));
    } catch (error) {
      body.replaceChildren(
        h(
          "div",
          { class: "empty", role: "alert" },
          linesOf(error).map((line) => h("p", {}, line)),
        ),
      );
      links.replaceChildren();
    }
    body.ariaBusy = "false";
  });
  return { body, links, show };
}

/**
 * Keeps a view's settings in the address, so that loading it again finds them.
 * @param {string} view
 * @param {Record<string, string>} settings
 */
export function remember(view, settings) {
  const query = new URLSearchParams(Object.entries(settings).filter(([, value]) => value));
  history.replaceState(null, "", `#/${view}?${query}`);
}
