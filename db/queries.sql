-- Every statement that the store runs, each under its name.

-- name: connect
PRAGMA foreign_keys = ON;

-- name: identify
SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
FROM pragma_application_id, pragma_user_version;

-- name: begin_reading
BEGIN;

-- name: begin_writing
BEGIN IMMEDIATE;

-- name: commit
COMMIT;

-- name: rollback
ROLLBACK;

-- name: insert_job
INSERT INTO jobs (machine, unit) VALUES (?, ?);

-- name: insert_rule
INSERT INTO rules (job_id, name, value) VALUES (?, ?, ?);

-- name: insert_order
INSERT INTO orders (job_id, position, id, material, length, width, step, quantity, over, under,
                    min, max, rotate, price, due, customer, note)
VALUES (?, ?, ?, ?, ?, ?, nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: insert_order_column
INSERT INTO order_columns (job_id, order_position, position, name, value) VALUES (?, ?, ?, ?, ?);

-- name: insert_stock
INSERT INTO stock (job_id, position, id, material, length, width, cost, available)
VALUES (?, ?, ?, ?, nullif(?, 0), ?, ?, ?);

-- name: insert_plan
INSERT INTO plans (job_id, parent_id, name, lower_bound, seconds, ending, cost, yield)
VALUES (?, nullif(?, 0), ?, ?, ?, ?, ?, ?);

-- name: insert_dual
INSERT INTO duals (plan_id, job_id, order_position, dual) VALUES (?, ?, ?, ?);

-- name: insert_run
INSERT INTO runs (plan_id, job_id, position, number, stock_position, amount, first_axis)
VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: insert_piece
INSERT INTO pieces (run_id, position, job_id, order_position, x, y, length, width, rotated, blanks)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: insert_cut
INSERT INTO cuts (run_id, position, stage, axis, at, start, finish) VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: insert_lane
INSERT INTO lanes (run_id, position, job_id, order_position, outs, knife) VALUES (?, ?, ?, ?, ?, ?);

-- name: select_plan
SELECT id, job_id, parent_id, name, lower_bound, seconds, ending FROM plans
WHERE id = coalesce(nullif(?, 0), (SELECT max(id) FROM plans));

-- name: select_rules
SELECT name, value FROM rules WHERE job_id = ? ORDER BY name <> 'unit';

-- name: select_orders
SELECT id, material, length, width, step, quantity, over, under, min, max, rotate, price, due,
       customer, note
FROM orders WHERE job_id = ? ORDER BY position;

-- name: select_order_columns
SELECT order_position, name, value FROM order_columns WHERE job_id = ?
ORDER BY order_position, position;

-- name: select_stock
SELECT id, material, length, width, cost, available FROM stock WHERE job_id = ? ORDER BY position;

-- name: select_duals
SELECT order_position, dual FROM duals WHERE plan_id = ?;

-- name: select_runs
SELECT id, number, stock_position, amount, first_axis FROM runs WHERE plan_id = ? ORDER BY position;

-- name: select_pieces
SELECT order_position, blanks, rotated, x, y, length, width FROM pieces WHERE run_id = ?
ORDER BY position;

-- name: select_cuts
SELECT stage, axis, at, start, finish FROM cuts WHERE run_id = ? ORDER BY position;

-- name: select_lanes
SELECT order_position, outs, knife FROM lanes WHERE run_id = ? ORDER BY position;

-- name: list_plans
SELECT plans.id, parent_id, name, created, machine,
       (SELECT count(*) FROM orders WHERE job_id = jobs.id),
       (SELECT count(*) FROM runs WHERE plan_id = plans.id), cost, yield
FROM plans JOIN jobs ON jobs.id = job_id ORDER BY plans.id;
