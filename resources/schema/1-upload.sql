-- What the program has put on each target. md5 is '' while the bytes there are in doubt, 'x' once the
-- file is removed, and '-' for somebody else's file that has the name of one of ours.
CREATE TABLE uploaded_files (
    target TEXT NOT NULL,
    path TEXT NOT NULL,
    md5 TEXT NOT NULL,
    PRIMARY KEY (target, path)
) WITHOUT ROWID;

-- The SFTP servers' keys that a user has confirmed.
CREATE TABLE host_keys (server TEXT PRIMARY KEY, fingerprint TEXT NOT NULL) WITHOUT ROWID;
