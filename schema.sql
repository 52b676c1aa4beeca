-- The cutplan store. Lengths are whole nanometres and shares are parts in a thousand million, so
-- both are exact. An "amount" of stock is a number of sheets, or a length of roll.
--
-- A job is its own copy of the orders, stock and rules that it was planned from, and is never
-- changed, so a plan reports the same for ever. Rows keep their order through `position`, from 0.

PRAGMA application_id = 1129337932; -- "CPTL"
PRAGMA user_version = 1;

CREATE TABLE jobs (
  id      INTEGER PRIMARY KEY,
  machine TEXT NOT NULL,
  unit    TEXT NOT NULL
) STRICT;

-- Every rule in force, as it would be typed after its flag.
CREATE TABLE rules (
  job_id INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  name   TEXT NOT NULL,
  value  TEXT NOT NULL,
  PRIMARY KEY (job_id, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE orders (
  job_id     INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  position   INTEGER NOT NULL,
  id         TEXT NOT NULL,
  material   TEXT,
  length     INTEGER NOT NULL CHECK (length > 0),
  width      INTEGER NOT NULL CHECK (width > 0),
  step       INTEGER CHECK (step > 0),
  quantity   INTEGER NOT NULL CHECK (quantity >= 0),
  -- As the file gave them; NULL where the rules decide.
  over       INTEGER CHECK (over >= 0),
  under      INTEGER CHECK (under >= 0),
  min        INTEGER CHECK (min >= 0),
  max        INTEGER CHECK (max >= 0),
  rotate     INTEGER CHECK (rotate IN (0, 1)),
  price      REAL CHECK (price >= 0),
  due        TEXT,
  customer   TEXT,
  note       TEXT,
  PRIMARY KEY (job_id, position),
  UNIQUE (job_id, id)
) STRICT, WITHOUT ROWID;

-- The columns of an orders file that planning does not use.
CREATE TABLE order_columns (
  job_id         INTEGER NOT NULL,
  order_position INTEGER NOT NULL,
  position       INTEGER NOT NULL,
  name           TEXT NOT NULL,
  value          TEXT NOT NULL,
  PRIMARY KEY (job_id, order_position, position),
  FOREIGN KEY (job_id, order_position) REFERENCES orders ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

CREATE TABLE stock (
  job_id    INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  position  INTEGER NOT NULL,
  id        TEXT NOT NULL,
  material  TEXT,
  length    INTEGER CHECK (length > 0), -- NULL for a roll
  width     INTEGER NOT NULL CHECK (width > 0),
  cost      REAL CHECK (cost >= 0),
  available INTEGER CHECK (available >= 0), -- an amount; NULL for no limit
  PRIMARY KEY (job_id, position),
  UNIQUE (job_id, id)
) STRICT, WITHOUT ROWID;

-- A plan's number is never used again, since it may stand on paper on the floor.
CREATE TABLE plans (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  job_id      INTEGER NOT NULL REFERENCES jobs,
  parent_id   INTEGER REFERENCES plans ON DELETE SET NULL, -- the plan that it was pruned from
  name        TEXT,
  created     TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  lower_bound REAL NOT NULL,
  seconds     REAL NOT NULL,
  ending      TEXT NOT NULL, -- finished, time-limit or interrupted
  -- For lists; a report works its figures out from the runs.
  cost        REAL NOT NULL,
  yield       REAL NOT NULL,
  UNIQUE (job_id, id)
) STRICT;

CREATE INDEX plans_by_parent ON plans (parent_id);

CREATE TABLE duals (
  plan_id        INTEGER NOT NULL,
  job_id         INTEGER NOT NULL,
  order_position INTEGER NOT NULL,
  dual           REAL NOT NULL, -- what one more piece would add to the LP's cost
  PRIMARY KEY (plan_id, order_position),
  FOREIGN KEY (job_id, plan_id) REFERENCES plans (job_id, id) ON DELETE CASCADE,
  FOREIGN KEY (job_id, order_position) REFERENCES orders
) STRICT, WITHOUT ROWID;

CREATE TABLE runs (
  id             INTEGER PRIMARY KEY,
  plan_id        INTEGER NOT NULL,
  job_id         INTEGER NOT NULL,
  position       INTEGER NOT NULL, -- in cutting order
  number         INTEGER NOT NULL, -- as reports show it
  stock_position INTEGER NOT NULL,
  amount         INTEGER NOT NULL CHECK (amount > 0),
  first_axis     INTEGER NOT NULL CHECK (first_axis IN (0, 1)), -- that first cuts cross: 0 x, 1 y
  UNIQUE (plan_id, position),
  FOREIGN KEY (job_id, plan_id) REFERENCES plans (job_id, id) ON DELETE CASCADE,
  FOREIGN KEY (job_id, stock_position) REFERENCES stock
) STRICT;

-- The pieces on one sheet of a run, or its punched strips.
CREATE TABLE pieces (
  run_id         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  position       INTEGER NOT NULL,
  job_id         INTEGER NOT NULL,
  order_position INTEGER NOT NULL,
  x              INTEGER NOT NULL,
  y              INTEGER NOT NULL,
  length         INTEGER NOT NULL CHECK (length > 0), -- along x
  width          INTEGER NOT NULL CHECK (width > 0),  -- along y
  rotated        INTEGER NOT NULL CHECK (rotated IN (0, 1)),
  blanks         INTEGER NOT NULL CHECK (blanks > 0),
  PRIMARY KEY (run_id, position),
  FOREIGN KEY (job_id, order_position) REFERENCES orders
) STRICT, WITHOUT ROWID;

-- A cut crosses `axis` at `at`, and runs along the other axis from `start` to `finish`.
CREATE TABLE cuts (
  run_id   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  stage    INTEGER NOT NULL,
  axis     INTEGER NOT NULL CHECK (axis IN (0, 1)),
  at       INTEGER NOT NULL,
  start    INTEGER NOT NULL,
  finish   INTEGER NOT NULL,
  PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE lanes (
  run_id         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  position       INTEGER NOT NULL,
  job_id         INTEGER NOT NULL,
  order_position INTEGER NOT NULL,
  outs           INTEGER NOT NULL CHECK (outs > 0),
  knife          INTEGER NOT NULL CHECK (knife > 0),
  PRIMARY KEY (run_id, position),
  FOREIGN KEY (job_id, order_position) REFERENCES orders
) STRICT, WITHOUT ROWID;
