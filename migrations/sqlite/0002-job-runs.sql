CREATE TABLE job_runs (
    seq     INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    id      TEXT    NOT NULL UNIQUE,
    job     TEXT    NOT NULL,
    summary TEXT    NOT NULL, -- JSON
    report  TEXT    NOT NULL  -- JSON: a row for each device
);
CREATE INDEX job_runs_by_job ON job_runs (job, seq);
