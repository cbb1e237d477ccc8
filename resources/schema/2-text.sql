-- A record's text as it was read or proofread. There is one for each document file that the record has had,
-- so a discarded correction gets its earlier text back. `document` is that file's SHA-256, or '' for none.
CREATE TABLE working_texts (
    record_id INTEGER NOT NULL,
    document TEXT NOT NULL,
    digest TEXT NOT NULL,
    source TEXT NOT NULL,
    editor TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (record_id, document)
);

-- Every text that has been approved. Drafts and the history name them by digest, so rows are only added.
CREATE TABLE approved_texts (digest TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TRIGGER approved_texts_stay BEFORE UPDATE ON approved_texts BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER approved_texts_remain BEFORE DELETE ON approved_texts BEGIN SELECT RAISE(ABORT, 'append-only'); END;

-- Repealed regulations that the workspace does not hold, and whose numbers staff have confirmed.
CREATE TABLE absent_acts (uri TEXT PRIMARY KEY, author TEXT NOT NULL, stamp TEXT NOT NULL);

-- All below is derived: the text that each record was indexed with, its words, and the records to look at again.
CREATE TABLE indexed_texts (record_id INTEGER PRIMARY KEY, digest TEXT NOT NULL, to_approve INTEGER NOT NULL);
CREATE INDEX indexed_texts_to_approve ON indexed_texts (record_id) WHERE to_approve;
CREATE VIRTUAL TABLE text_words USING fts5(words, tokenize = "ascii tokenchars ':/'", detail = none, columnsize = 0);
CREATE TABLE texts_due (record_id INTEGER PRIMARY KEY);
INSERT INTO texts_due SELECT id FROM records;

CREATE TRIGGER texts_follow_new AFTER INSERT ON records BEGIN REPLACE INTO texts_due VALUES (new.id); END;
CREATE TRIGGER texts_follow_changed AFTER UPDATE OF revision ON records BEGIN REPLACE INTO texts_due VALUES (new.id); END;
CREATE TRIGGER texts_follow_deleted AFTER DELETE ON records BEGIN REPLACE INTO texts_due VALUES (old.id); END;

-- Each run of three letters in a record's searched values. Finding a rare word then reads no other rows.
-- Two blanks are added, so that every letter begins a run.
CREATE VIRTUAL TABLE record_trigrams USING fts5(search, tokenize = "trigram case_sensitive 1", detail = none, columnsize = 0);
INSERT INTO record_trigrams (rowid, search) SELECT id, search || '  ' FROM records;
CREATE TRIGGER trigrams_follow_new AFTER INSERT ON records
WHEN new.search || '  ' IS NOT (SELECT search FROM record_trigrams WHERE rowid = new.id)
BEGIN REPLACE INTO record_trigrams (rowid, search) VALUES (new.id, new.search || '  '); END;
CREATE TRIGGER trigrams_follow_deleted AFTER DELETE ON records BEGIN DELETE FROM record_trigrams WHERE rowid = old.id; END;
