-- The journal and snapshot tables have the columns that Akka.Persistence.Sql expects by default.
CREATE TABLE journal (
    ordering        INTEGER       NOT NULL PRIMARY KEY AUTOINCREMENT,
    created         INTEGER       NOT NULL,
    deleted         BIT           NOT NULL,
    persistence_id  NVARCHAR(255) NOT NULL,
    sequence_number INTEGER       NOT NULL,
    message         BLOB          NOT NULL,
    tags            NVARCHAR(100),
    manifest        NVARCHAR(500),
    identifier      INTEGER,
    writer_uuid     NVARCHAR(128)
);
CREATE UNIQUE INDEX journal_uq ON journal (persistence_id, sequence_number);

CREATE TABLE snapshot (
    persistence_id  NVARCHAR(255) NOT NULL,
    sequence_number INTEGER       NOT NULL,
    created         INTEGER       NOT NULL,
    snapshot        BLOB,
    manifest        NVARCHAR(500),
    serializer_id   INTEGER,
    PRIMARY KEY (persistence_id, sequence_number)
);

-- Times are milliseconds since 1970 in UTC.
CREATE TABLE runs (
    seq        INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    id         TEXT    NOT NULL UNIQUE,
    title      TEXT    NOT NULL,
    made_by    TEXT    NOT NULL,
    scene      TEXT,
    state      TEXT    NOT NULL,
    started_at INTEGER NOT NULL,
    ended_at   INTEGER NOT NULL,
    outcomes   TEXT    NOT NULL -- JSON: [{"state", "reason", "devices": [id]}]
);

CREATE TABLE device_events (
    seq     INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    device  TEXT    NOT NULL,
    at      INTEGER NOT NULL,
    kind    TEXT    NOT NULL,
    message TEXT    NOT NULL
);
CREATE INDEX device_events_by_device ON device_events (device, seq);
