-- Gives the statements that list all that a store holds, but for the times of day.
SELECT 'PRAGMA integrity_check; PRAGMA foreign_key_check; PRAGMA application_id; PRAGMA user_version;'
       || 'SELECT sql FROM sqlite_schema;'
WHERE EXISTS (SELECT 1 FROM sqlite_schema)
UNION ALL
SELECT 'SELECT ' || group_concat('"' || c.name || '"') || ' FROM ' || t.name || ';'
FROM sqlite_schema AS t, pragma_table_info(t.name) AS c
WHERE t.type = 'table' AND c.name NOT IN ('created', 'booked', 'seconds')
GROUP BY t.name;
