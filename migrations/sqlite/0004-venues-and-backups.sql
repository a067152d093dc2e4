-- The latest good revisions of the venue's files, without their secrets.
CREATE TABLE venues (
    seq   INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    at    INTEGER NOT NULL,
    files TEXT    NOT NULL -- JSON
);

-- Which key each device's data is stored under. The highest revision counts. Of two nodes that write the same
-- revision, one fails and reads the other's.
CREATE TABLE device_registry (
    revision INTEGER NOT NULL PRIMARY KEY,
    devices  TEXT    NOT NULL -- JSON: [{"key", "id", "line", "address", "formerIds"}]
);

-- One row if this database began as a backup. `served` is 1 once a server has started on it.
CREATE TABLE backup_mark (
    id       INTEGER NOT NULL PRIMARY KEY,
    taken_at INTEGER NOT NULL,
    served   INTEGER NOT NULL
);

-- The servers whose latest start had --from-backup. While there is one, the option does not take effect again.
CREATE TABLE from_backup_servers (name TEXT NOT NULL PRIMARY KEY);

CREATE INDEX device_events_replayed ON device_events (seq) WHERE kind = 'replayed';
