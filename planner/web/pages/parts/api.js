// Requests to the server. Addresses are relative, so that a proxy may put the workbench in a folder.

/** @import { Options } from "./types.js" */

export class Refusal extends Error {
  /** @param {number} status 0 where the server did not answer @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Empty values are left out. @param {string} path @param {Options} [query] */
export function address(path, query = {}) {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values]
      .flat()
      .filter(Boolean)
      .map((value) => [name, value]),
  );
  return `api/${path}${pairs.length ? `?${new URLSearchParams(pairs)}` : ""}`;
}

/** @param {string} url @param {RequestInit} [init] */
async function send(url, init) {
  const response = await fetch(url, init).catch(() => {
    throw new Refusal(
      0,
      'The workbench does not answer. Start it again with "cutplan serve", then try again.',
    );
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(response.status, answer.error);
}

/** @param {string} path @param {Options} [query] @returns {Promise<any>} */
export const get = async (path, query) => (await send(address(path, query))).json();

/** @param {string} url */
export const getText = async (url) => (await send(url)).text();

/** What the server takes in one request. Files travel as base64, which takes a third more. */
const MOST_BYTES = 16 * 2 ** 20;

/** @param {string} path @param {object} [body] @returns {Promise<any>} */
export async function post(path, body = {}) {
  const json = new Blob([JSON.stringify(body)], { type: "application/json" });
  if (json.size > MOST_BYTES)
    throw new Refusal(
      413,
      "Together the files are over 12 MB. Are they the right ones? " +
        "If so, plan them from the command line.",
    );
  return (await send(address(path), { method: "POST", body: json })).json();
}

/** @param {number} milliseconds @returns {Promise<void>} */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Runs `work` once at a time. Calls that come meanwhile make it run once more, and wait for that.
 * @param {() => Promise<void>} work
 */
export function coalesced(work) {
  /** @type {Promise<void> | null} */
  let next = null;
  let last = Promise.resolve();
  return () => {
    next ??= last = last
      .catch(() => {})
      .then(() => {
        next = null;
        return work();
      });
    return next;
  };
}
