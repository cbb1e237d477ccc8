-- Whether a feed's entry is one that the history holds already.
CREATE INDEX changes_by_uri ON changes (uri, instant);
