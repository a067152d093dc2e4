-- The good states of the venue's files. The highest number counts. Of two nodes that write the same number, one fails
-- and reads the other's.
CREATE TABLE revisions (
    number      INTEGER NOT NULL PRIMARY KEY,
    at          INTEGER NOT NULL,
    author      TEXT    NOT NULL,
    title       TEXT    NOT NULL,
    key_id      TEXT    NOT NULL, -- names the key of the next two columns, which is never in the database
    digest      TEXT    NOT NULL, -- HMAC of the files
    sealed      TEXT    NOT NULL, -- the exact files: AES-GCM, in Base64
    public_copy TEXT,             -- JSON, as in `venues`; null for a venue that is being set up
    size        INTEGER NOT NULL
);

-- The access tokens of a cluster. A revoked one keeps its row, so that no node can bring it back.
CREATE TABLE tokens (
    hash  TEXT NOT NULL PRIMARY KEY,
    entry TEXT -- JSON, as in tokens.json; null once it is revoked
);
