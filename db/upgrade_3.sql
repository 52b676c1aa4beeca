-- From format 3 to 4. schema.sql is run afterwards, and makes the views anew.

DROP VIEW IF EXISTS open_orders;
DROP VIEW IF EXISTS stock_on_hand;
DROP VIEW IF EXISTS plan_runs;
DROP VIEW IF EXISTS released_yield;

ALTER TABLE orders ADD COLUMN line TEXT;
ALTER TABLE orders ADD COLUMN by_weight INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN heaviest INTEGER CHECK (heaviest > 0);

ALTER TABLE book_orders ADD COLUMN line TEXT;
ALTER TABLE book_orders ADD COLUMN by_weight INTEGER NOT NULL DEFAULT 0;
ALTER TABLE book_orders ADD COLUMN heaviest INTEGER CHECK (heaviest > 0);

ALTER TABLE stock ADD COLUMN line TEXT;
ALTER TABLE stock ADD COLUMN grams INTEGER CHECK (grams > 0);

ALTER TABLE book_stock ADD COLUMN line TEXT;
ALTER TABLE book_stock ADD COLUMN grams INTEGER CHECK (grams > 0);
