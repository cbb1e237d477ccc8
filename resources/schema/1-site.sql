-- What staff state of a regulation's status. Rows are only added, and a record's latest one holds.
CREATE TABLE stated_statuses (
    id INTEGER PRIMARY KEY,
    record_id INTEGER NOT NULL,
    starts TEXT NOT NULL,
    ends TEXT NOT NULL,
    ending TEXT NOT NULL,
    note TEXT NOT NULL,
    author TEXT NOT NULL,
    stamp TEXT NOT NULL
);
CREATE INDEX stated_by_record ON stated_statuses (record_id, id);

-- All below is derived from the history and the table above.

-- The live regulations, and the other documents that bear on one.
CREATE TABLE acts (
    uri TEXT PRIMARY KEY,
    record_id INTEGER NOT NULL,
    role TEXT NOT NULL,
    sort_key TEXT NOT NULL,
    facts TEXT NOT NULL
);
CREATE INDEX acts_in_order ON acts (sort_key, uri);
CREATE TABLE effects (
    target TEXT NOT NULL,
    verb TEXT NOT NULL,
    uri TEXT NOT NULL,
    PRIMARY KEY (target, verb, uri)
) WITHOUT ROWID;
CREATE INDEX effects_by_source ON effects (uri);
-- Documents to read again, the names that acts had when they were read, and what the site has yet to hear of.
CREATE TABLE acts_due (uri TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE acts_named (uri TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (uri, name)) WITHOUT ROWID;
CREATE TABLE news (topic TEXT PRIMARY KEY) WITHOUT ROWID;

-- What the site shows of each live document: in lists, in the search index, and on its page.
CREATE TABLE site_documents (
    uri TEXT PRIMARY KEY,
    recency TEXT NOT NULL,
    review_on TEXT,
    path TEXT NOT NULL,
    card TEXT NOT NULL,
    search TEXT NOT NULL,
    entry TEXT NOT NULL,
    page TEXT NOT NULL
);
CREATE INDEX site_documents_by_recency ON site_documents (recency, uri);
-- Spares the search index and the sitemap the reading of whole rows.
CREATE INDEX site_documents_in_brief ON site_documents (uri, recency, path, search);
CREATE INDEX site_documents_by_review ON site_documents (review_on) WHERE review_on IS NOT NULL;
CREATE TABLE site_due (uri TEXT PRIMARY KEY) WITHOUT ROWID;
-- The topics that were looked up to describe a document.
CREATE TABLE site_reads (topic TEXT NOT NULL, uri TEXT NOT NULL, PRIMARY KEY (topic, uri)) WITHOUT ROWID;
CREATE INDEX site_reads_by_document ON site_reads (uri);
-- Where each document or keyword stands in the site's lists.
CREATE TABLE site_shelves (
    shelf TEXT NOT NULL,
    member TEXT NOT NULL,
    labels TEXT NOT NULL,
    PRIMARY KEY (shelf, member)
) WITHOUT ROWID;
CREATE INDEX site_shelves_by_member ON site_shelves (member);
-- Every file of the site that may be in public/. A row is made before its file and deleted after it.
CREATE TABLE site_pages (
    path TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    parent TEXT NOT NULL,
    state TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX site_pages_by_subject ON site_pages (subject);
CREATE INDEX site_pages_by_parent ON site_pages (parent) WHERE parent != '';
CREATE INDEX site_pages_by_state ON site_pages (state, path);
-- The bytes of each written page, compressed.
CREATE TABLE site_copies (path TEXT PRIMARY KEY, data BLOB NOT NULL);
