// The server's guards and its API, against a server that this test starts.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { after, test } from "node:test";
import { PROJECT, startServer } from "../support/workbench.js";

const server = await startServer(["--origin", "https://plan.example.com:443"]);
after(() => server.stop());
const { port, host, origin } = new URL(server.address);
const JSON_TYPE = { "Content-Type": "application/json" };
const JOB = {
  orders: { text: "id,length,width,quantity\nA,5,5,4\nB,4,4,9\n" },
  stock: { text: "id,length,width\nS,10,10\n" },
};

/** Always to the test's own server, whatever the headers say. */
const send = (method, path, headers = {}, body = "") =>
  new Promise((resolve, reject) => {
    request({ host: "127.0.0.1", port, method, path, headers, agent: false }, (response) =>
      resolve(response.resume()),
    )
      .on("error", reject)
      .end(body);
  });
const status = async (...given) => (await send(...given)).statusCode;

test("it listens on the loopback address alone", () => {
  const local = ["tcp", "tcp6"]
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, "utf8").split("\n"))
    .map((line) => line.trim().split(/\s+/))
    .filter(
      ([, address, , state]) =>
        state === "0A" && parseInt(address.split(":")[1], 16) === Number(port),
    );
  assert.deepEqual(
    local.map(([, address]) => address.split(":")[0]),
    ["0100007F"],
  );
});

test("a foreign Host or Origin is refused", async () => {
  for (const own of [
    { Host: host, Origin: origin },
    { Host: "localhost:9" },
    { Host: "plan.example.com", Origin: "https://plan.example.com" },
    { Host: "plan.example.com:443", Origin: "https://plan.example.com" },
  ])
    assert.equal(await status("GET", "/api/about", own), 200);
  for (const foreign of [
    { Host: "other.example" },
    { Host: "127.0.0.1.other.example" },
    { Host: `localhost:${port}@other.example` },
    { Origin: "http://other.example" },
    { Origin: "null" },
    { Origin: "https://plan.example.com:4430" },
    { Origin: "https://plan.example.com.other.example" },
    { Origin: "http://plan.example.com" },
    { Origin: "http://127.0.0.1:9" },
    { "Sec-Fetch-Site": "cross-site" },
    { "Sec-Fetch-Site": "same-site" },
  ]) {
    assert.equal(await status("GET", "/api/list/plans", foreign), 403, JSON.stringify(foreign));
    assert.equal(await status("POST", "/api/check", { ...JSON_TYPE, ...foreign }, "{}"), 403);
  }
});

test("nothing changes through GET, or through a form", async () => {
  assert.equal((await server.found(await server.call("searches", JOB))).plan, 1);
  for (const path of [
    "plans/1/release",
    "remove/plan?id=1",
    "searches",
    "import/orders",
    "plans/1/pruning/step",
  ]) {
    const { statusCode, headers } = await send("GET", `/api/${path}`);
    assert.deepEqual([statusCode, headers.allow], [405, "POST"]);
    assert.equal(await status("POST", `/api/${path}`, { "Content-Type": "text/plain" }, "{}"), 415);
  }
  assert.equal((await send("POST", "/api/about", JSON_TYPE, "{}")).headers.allow, "GET, HEAD");
  assert.equal((await send("PUT", "/api/about")).headers.allow, "GET, HEAD, POST");
  assert.equal(await status("DELETE", "/api/plans/1/report.json"), 405);
  assert.deepEqual(
    server.cutplan("list", "plans").plans.map((plan) => plan.released),
    [null],
  );
});

test("every response has the policy", async () => {
  for (const path of ["/", "/app.js", "/nothing", "/api/plans/1/report.svg"]) {
    const { headers } = await send("GET", path);
    assert.match(
      headers["content-security-policy"],
      /^default-src 'none'; script-src 'self'; style-src 'self';.*frame-ancestors 'none'$/,
    );
    assert.equal(headers["x-content-type-options"], "nosniff");
  }
});

test("a client that sends all of a large body before it reads still gets its 413", async () => {
  const body = Buffer.alloc(40 * 2 ** 20, " ");
  const socket = connect(Number(port), "127.0.0.1").pause();
  socket.write(`POST /api/check HTTP/1.1\r\nHost: ${host}\r\nContent-Type: application/json\r\n`);
  socket.write(`Content-Length: ${body.length}\r\n\r\n`);
  await new Promise((resolve, reject) =>
    socket.on("error", reject).write(body, (error) => (error ? reject(error) : resolve())),
  );
  assert.match(Buffer.concat(await socket.toArray()).toString(), /^HTTP\/1.1 413 /);
});

test("a body over 16 MB gets 413, and one that is no JSON object 400", async () => {
  const most = 16 * 2 ** 20;
  assert.equal(
    await status("POST", "/api/check", { ...JSON_TYPE, "Content-Length": most + 1 }),
    413,
  );
  assert.equal(
    await status(
      "POST",
      "/api/check",
      { ...JSON_TYPE, "Transfer-Encoding": "chunked" },
      " ".repeat(most + 1),
    ),
    413,
  );
  assert.equal(
    await status("POST", "/api/check", JSON_TYPE, JSON.stringify(JOB).padEnd(most)),
    200,
  );
  for (const body of [
    "",
    "[]",
    "{",
    "[".repeat(100_000),
    '{"orders": 3}',
    '{"options": {"kerf": {}}}',
    '{"edits": [{"line": -1}]}',
  ])
    assert.equal(await status("POST", "/api/check", JSON_TYPE, body), 400, body.slice(0, 30));
});

test("no path from a request reaches the file system", async () => {
  const sheets = `${server.folder}/sheets.csv`;
  writeFileSync(sheets, "length,width\n10,10\n");
  for (const path of [
    "/sheets.csv",
    "/../sheets.csv",
    "/%2e%2e/sheets.csv",
    "/cutplan.db",
    "/samples/../README.md",
    "/api/plans/1/report./x.pdf",
  ])
    assert.equal(await status("GET", path), 404, path);
  assert.equal((await server.call(`fit.json?blank=5x5&sheet=${sheets}`)).status, 400);
  assert.match(
    (await server.call("check", { ...JOB, options: { upgrades: sheets } })).error,
    /no file of that name was sent/,
  );
  for (const name of ["db", "settings", "output"])
    assert.match(
      (await server.call("check", { ...JOB, options: { [name]: "made.json" } })).error,
      /cannot be given in a request/,
    );
  const named = await server.call("check", {
    ...JOB,
    stock: { name: sheets, text: "length,width\n7,7\n" },
  });
  assert.equal(named.stock[0].length, 7);
  assert.deepEqual(
    readdirSync(server.folder).filter((name) => !name.startsWith("cutplan.db")),
    ["sheets.csv"],
  );
});

test("of two changes on one revision, one is refused", async () => {
  const { revision, runs } = await server.call("plans/1/pruning/open", {});
  const answers = await Promise.all(
    [`lock ${runs[0].id}`, "set A over 50%"].map((command) =>
      server.call("plans/1/pruning/step", { revision, command }),
    ),
  );
  assert.deepEqual(answers.map((answer) => answer.status).sort(), [200, 409]);
  assert.equal((await server.call("plans/1/pruning/discard", { revision })).status, 409);
  assert.equal((await server.call("plans/1/pruning/step", { command: "undo" })).status, 400);
  const asked = await Promise.all(
    ["advice", "frontier", "prices?run=1&run=99", "pictures?run=1&run=99", "progress"].map((what) =>
      server.call(`plans/1/pruning/${what}`),
    ),
  );
  assert.deepEqual(
    asked.map((answer) => answer.status),
    [200, 200, 200, 200, 200],
  );
  assert.equal(asked[3].pictures[99], null);
});

test("a cell of the book is changed in the unit asked for, or not at all", async () => {
  await server.call("import/stock", {
    stock: { text: "id,width,cost,available\nR,2000,0.5,100\n" },
  });
  const edit = (column, text) =>
    server.call("edit/stock", { id: "R", column, text, options: { unit: "in" } });
  assert.deepEqual(
    [(await edit("available", "1000")).status, (await edit("cost", "92,90304")).status],
    [200, 200],
  );
  for (const [column, text] of [
    ["cost", "1,500"],
    ["cost", "1.500"],
    ["cost", "-1"],
    ["width", "5"],
  ])
    assert.equal((await edit(column, text)).status, 400);
  const [{ available, cost, width }] = server.cutplan("list", "stock").stock;
  assert.deepEqual([available, cost, width], [304_800, 1, 2000]);
});

test("--read-only refuses every change", async () => {
  const manager = await startServer(["--read-only"], server.folder);
  const routes = readFileSync(`${PROJECT}planner/web/workbench.c`, "utf8").matchAll(
    /\{true, "\/api\/(.*?)"/g,
  );
  const paths = [...routes].map(([, path]) => path.replace("#", "1").replace("*", "plan"));
  assert.ok(paths.length > 10);
  for (const path of paths) assert.equal((await manager.call(path, { id: "1" })).status, 403, path);
  assert.equal((await manager.call("plans/1/report.json")).id, 1);
  await manager.stop();
});
