ALTER TABLE job
    -- How many workers the job asks for; 0 is as many as it needs. Its memory is then that of all together.
    ADD COLUMN workers        integer NOT NULL DEFAULT 1,
    -- With fewer, a block would pass the limit on states.
    ADD COLUMN fewest_workers integer NOT NULL DEFAULT 1,
    -- The most workers that have shared a run of it.
    ADD COLUMN had_workers    integer NOT NULL DEFAULT 0;
CREATE INDEX job_shared ON job (position) WHERE status = 'queued' AND workers <> 1;

-- JGroups keeps this table, by which workers find each other.
CREATE TABLE cluster_member (
    address text PRIMARY KEY,
    name    text,
    cluster text NOT NULL,
    ip      text NOT NULL,
    coord   boolean
);

-- A worker shares one job at a time. A seat counts only while its run is the job's running one.
CREATE TABLE cluster_seat (
    worker text PRIMARY KEY,
    job_id uuid NOT NULL REFERENCES job ON DELETE CASCADE,
    run    integer NOT NULL
);

-- The one key and certificate, as PEM, by which workers know each other unless the operator supplies their own.
CREATE TABLE cluster_credential (
    only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    certificate text NOT NULL,
    private_key text NOT NULL
);
