-- The answer that a run had when it was handed back. A cancel publishes it; its chunks are those of kept_run.
ALTER TABLE job
    ADD COLUMN kept_run    integer,
    ADD COLUMN kept_result json,
    ADD COLUMN kept_policy json,
    ADD COLUMN kept_bytes  bigint;

-- A large table in a form that loads fast. It is made from the model's files, and can be made again at any time.
CREATE TABLE packed_chunk (
    model_id uuid NOT NULL REFERENCES model ON DELETE CASCADE,
    version  integer NOT NULL,
    number   integer NOT NULL,
    data     bytea STORAGE EXTERNAL NOT NULL,
    PRIMARY KEY (model_id, version, number)
);
