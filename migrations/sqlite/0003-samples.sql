-- A row sums up one device over `span` seconds from `at`. `seen` and `online` count samples, and `reply_ms` is the sum
-- over those that were online. The key puts each minute's writes side by side.
CREATE TABLE samples (
    span        INTEGER NOT NULL,
    at          INTEGER NOT NULL,
    device      TEXT    NOT NULL,
    temperature REAL,
    lamp_hours  REAL,
    seen        INTEGER NOT NULL,
    online      INTEGER NOT NULL,
    reply_ms    REAL    NOT NULL,
    PRIMARY KEY (span, at, device)
) WITHOUT ROWID;
CREATE INDEX samples_by_device ON samples (device, span, at);

-- The health check writes here.
CREATE TABLE probe (at INTEGER NOT NULL);
INSERT INTO probe (at) VALUES (0);
