-- From format 1 to 2. schema.sql is run afterwards, and adds the tables and views that are new.

ALTER TABLE jobs ADD COLUMN due_by TEXT;
ALTER TABLE jobs ADD COLUMN material TEXT;
ALTER TABLE jobs ADD COLUMN machine_name TEXT;
ALTER TABLE orders ADD COLUMN book_stamp INTEGER;
ALTER TABLE orders ADD COLUMN made_before INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN chance INTEGER;
ALTER TABLE orders ADD COLUMN keeping REAL;
ALTER TABLE stock ADD COLUMN book_stamp INTEGER;
ALTER TABLE stock ADD COLUMN remnant_of INTEGER;
ALTER TABLE stock ADD COLUMN weight REAL;
ALTER TABLE stock ADD COLUMN defects TEXT;
ALTER TABLE stock ADD COLUMN coil TEXT;
ALTER TABLE stock ADD COLUMN coil_available INTEGER;
ALTER TABLE runs ADD COLUMN locked INTEGER NOT NULL DEFAULT 0;

-- These are new too, and are made here since later steps change them.
CREATE TABLE book_orders (
  entry    INTEGER PRIMARY KEY,
  id       TEXT NOT NULL UNIQUE,
  material TEXT,
  length   INTEGER NOT NULL CHECK (length > 0),
  width    INTEGER NOT NULL CHECK (width > 0),
  step     INTEGER CHECK (step > 0),
  quantity INTEGER NOT NULL CHECK (quantity >= 0),
  over     INTEGER CHECK (over >= 0),
  under    INTEGER CHECK (under >= 0),
  min      INTEGER CHECK (min >= 0),
  max      INTEGER CHECK (max >= 0),
  rotate   INTEGER CHECK (rotate IN (0, 1)),
  price    REAL CHECK (price >= 0),
  due      TEXT,
  customer TEXT,
  note     TEXT,
  chance   INTEGER,
  keeping  REAL,
  unit     TEXT NOT NULL,
  machine  TEXT,
  produced INTEGER NOT NULL DEFAULT 0 CHECK (produced >= 0),
  met      INTEGER NOT NULL DEFAULT 0,
  wanted   INTEGER AS (max(coalesce(min, 0), CASE quantity WHEN 0 THEN coalesce(max, 0)
                                             ELSE min(quantity, coalesce(max, quantity)) END)),
  open     INTEGER AS (NOT met AND produced < wanted)
) STRICT;

CREATE TABLE book_stock (
  entry      INTEGER PRIMARY KEY,
  id         TEXT NOT NULL UNIQUE,
  material   TEXT,
  length     INTEGER CHECK (length > 0),
  width      INTEGER NOT NULL CHECK (width > 0),
  cost       REAL CHECK (cost >= 0),
  available  INTEGER CHECK (available >= 0),
  counted    INTEGER,
  remnant_of INTEGER,
  weight     REAL,
  defects    TEXT,
  unit       TEXT NOT NULL,
  machine    TEXT
) STRICT;
