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
