CREATE TABLE meta (name TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;

-- One row per document. The columns after `draft` are derived from the draft, or else the latest change.
CREATE TABLE records (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    revision INTEGER NOT NULL,
    editor TEXT NOT NULL,
    state TEXT NOT NULL,
    seq INTEGER,
    draft TEXT,
    type TEXT NOT NULL,
    uri TEXT NOT NULL,
    alias TEXT NOT NULL,
    unspaced_uri TEXT NOT NULL,
    identifier TEXT NOT NULL,
    identifier_key TEXT NOT NULL,
    title TEXT NOT NULL,
    numbering TEXT NOT NULL,
    year TEXT NOT NULL,
    number INTEGER NOT NULL,
    unreviewed INTEGER NOT NULL,
    sort_key TEXT NOT NULL,
    search TEXT NOT NULL
);
CREATE INDEX records_in_order ON records (sort_key, id, search, type, year, state);
CREATE INDEX records_by_uri ON records (unspaced_uri);
CREATE INDEX records_by_alias ON records (alias) WHERE alias != '';
CREATE INDEX records_by_identifier ON records (identifier_key);
CREATE INDEX records_by_number ON records (numbering, year, number);
CREATE INDEX records_by_type ON records (type);
CREATE INDEX records_by_year ON records (year);
CREATE INDEX records_by_state ON records (state, unreviewed);

-- The history. Rows are only ever added.
CREATE TABLE changes (
    seq INTEGER PRIMARY KEY,
    record_id INTEGER NOT NULL,
    uri TEXT NOT NULL,
    action TEXT NOT NULL,
    updated TEXT NOT NULL,
    instant INTEGER NOT NULL,
    published TEXT NOT NULL,
    author TEXT NOT NULL,
    title TEXT NOT NULL,
    summary TEXT NOT NULL,
    files TEXT NOT NULL,
    rdf BLOB NOT NULL,
    record TEXT NOT NULL
);
CREATE INDEX changes_by_record ON changes (record_id);
CREATE INDEX changes_by_instant ON changes (instant);
CREATE TRIGGER changes_stay BEFORE UPDATE ON changes BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER changes_remain BEFORE DELETE ON changes BEGIN SELECT RAISE(ABORT, 'append-only'); END;

-- The latest change of each URI, and the archive that holds it (0 is index.atom).
CREATE TABLE heads (
    uri TEXT PRIMARY KEY,
    seq INTEGER NOT NULL,
    instant INTEGER NOT NULL,
    live INTEGER NOT NULL,
    archive INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX heads_by_archive ON heads (archive, instant, seq);

CREATE TABLE archives (number INTEGER PRIMARY KEY, path TEXT NOT NULL, written INTEGER NOT NULL, page BLOB NOT NULL);
CREATE INDEX archives_by_written ON archives (written);

-- What live documents say of others: the property is the document's own, the target has no fragment.
CREATE TABLE links (
    uri TEXT NOT NULL,
    property TEXT NOT NULL,
    target TEXT NOT NULL,
    PRIMARY KEY (uri, property, target)
) WITHOUT ROWID;
CREATE INDEX links_by_target ON links (target, property);

-- What public/ still lacks, what it should lose, and what the program has put there.
CREATE TABLE unwritten (uri TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE stale_files (path TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE public_files (path TEXT PRIMARY KEY, md5 TEXT NOT NULL, size INTEGER NOT NULL) WITHOUT ROWID;

-- What the workspace has met, to understand and to offer again.
CREATE TABLE act_names (uri TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (uri, name)) WITHOUT ROWID;
CREATE TABLE phrases (
    property TEXT NOT NULL,
    text TEXT NOT NULL,
    search TEXT NOT NULL,
    PRIMARY KEY (property, text)
) WITHOUT ROWID;
