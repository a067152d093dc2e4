-- The same tables as in migrations/sqlite/0005-revisions-and-tokens.sql, which explains them.
CREATE TABLE revisions (
    number      BIGINT NOT NULL PRIMARY KEY,
    at          BIGINT NOT NULL,
    author      TEXT   NOT NULL,
    title       TEXT   NOT NULL,
    key_id      TEXT   NOT NULL,
    digest      TEXT   NOT NULL,
    sealed      TEXT   NOT NULL,
    public_copy TEXT,
    size        BIGINT NOT NULL
);

CREATE TABLE tokens (
    hash  TEXT NOT NULL PRIMARY KEY,
    entry TEXT
);
