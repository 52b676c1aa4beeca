-- From format 2 to 3. schema.sql is run afterwards, and adds the tables that are new.

ALTER TABLE plans ADD COLUMN unmet_orders INTEGER;
ALTER TABLE plans ADD COLUMN fewer_setups INTEGER;
ALTER TABLE plans ADD COLUMN fewer_extra REAL;
