-- A stable name for a policy. It serves one of its versions, each of which is a job.
CREATE TABLE named_policy (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    tenant       text NOT NULL REFERENCES tenant,
    name         text NOT NULL,
    version      integer NOT NULL,
    -- Numbers are never given out twice, even if a version is deleted.
    last_version integer NOT NULL,
    changed_at   timestamptz NOT NULL DEFAULT now(),
    UNIQUE (tenant, name)
);

-- The reference to the job is what keeps it from being deleted.
CREATE TABLE policy_version (
    policy_id    bigint NOT NULL REFERENCES named_policy ON DELETE CASCADE,
    version      integer NOT NULL,
    job_id       uuid NOT NULL REFERENCES job,
    stop_reason  text NOT NULL,
    published_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (policy_id, version)
);
CREATE INDEX policy_version_job ON policy_version (job_id);
