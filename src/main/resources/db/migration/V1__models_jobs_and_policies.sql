-- Documents are json, not jsonb: that keeps the order of their fields, and nothing searches inside them.

CREATE TABLE tenant (
    name text PRIMARY KEY
);

CREATE TABLE model (
    id              uuid PRIMARY KEY,
    position        bigint GENERATED ALWAYS AS IDENTITY,
    tenant          text NOT NULL REFERENCES tenant,
    -- A model that came inside a job is not listed, and goes when the job does.
    listed          boolean NOT NULL,
    summary         json NOT NULL,
    format          text NOT NULL,
    format_version  integer NOT NULL,
    file_names      json NOT NULL,
    constants       json NOT NULL,
    bytes           bigint NOT NULL,
    idempotency_key text,
    fingerprint     bytea,
    created_at      timestamptz NOT NULL DEFAULT now(),
    UNIQUE (tenant, idempotency_key)
);
CREATE INDEX model_listing ON model (tenant, position) WHERE listed;
CREATE INDEX model_storage ON model (tenant) INCLUDE (bytes);

CREATE TABLE model_chunk (
    model_id uuid NOT NULL REFERENCES model ON DELETE CASCADE,
    file     integer NOT NULL,
    number   integer NOT NULL,
    data     bytea STORAGE EXTERNAL NOT NULL,
    PRIMARY KEY (model_id, file, number)
);

CREATE TABLE job (
    id               uuid PRIMARY KEY,
    position         bigint GENERATED ALWAYS AS IDENTITY,
    tenant           text NOT NULL REFERENCES tenant,
    model_id         uuid NOT NULL REFERENCES model,
    task             text NOT NULL,
    request          json NOT NULL,
    labels           jsonb NOT NULL,
    lane             text NOT NULL,
    priority         integer NOT NULL,
    -- The heap that a worker must have free to start it. It rises when a run outgrows it.
    memory           bigint NOT NULL,
    status           text NOT NULL DEFAULT 'queued'
                     CHECK (status IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    -- Every write by a worker is fenced by the number of its run. A run that is handed back is not an attempt.
    run              integer NOT NULL DEFAULT 0,
    attempt          integer NOT NULL DEFAULT 0,
    ticket           text,
    cancel_requested boolean NOT NULL DEFAULT false,
    progress         json,
    trace            json,
    checkpoint       json,
    result           json,
    error            json,
    policy           json,
    bytes            bigint NOT NULL DEFAULT 0,
    idempotency_key  text,
    fingerprint      bytea,
    created_at       timestamptz NOT NULL DEFAULT now(),
    started_at       timestamptz,
    finished_at      timestamptz,
    UNIQUE (tenant, idempotency_key)
);
CREATE INDEX job_listing ON job (tenant, position) INCLUDE (bytes);
CREATE INDEX job_age ON job (finished_at) WHERE finished_at IS NOT NULL;
CREATE INDEX job_model ON job (model_id);
CREATE INDEX job_queue ON job (tenant, lane, priority DESC, position) WHERE status = 'queued';
CREATE INDEX job_running ON job (ticket) WHERE status = 'running';
CREATE INDEX job_served ON job (tenant, started_at);

CREATE TABLE policy_chunk (
    job_id uuid NOT NULL REFERENCES job ON DELETE CASCADE,
    run    integer NOT NULL,
    number integer NOT NULL,
    data   bytea STORAGE EXTERNAL NOT NULL,
    PRIMARY KEY (job_id, run, number)
);

-- Only the chunks that job.checkpoint names count. They are written first, so that a checkpoint is whole or absent.
CREATE TABLE checkpoint_chunk (
    job_id     uuid NOT NULL REFERENCES job ON DELETE CASCADE,
    checkpoint uuid NOT NULL,
    number     integer NOT NULL,
    data       bytea STORAGE EXTERNAL NOT NULL,
    PRIMARY KEY (job_id, checkpoint, number)
);

CREATE TABLE experiment (
    id              uuid PRIMARY KEY,
    position        bigint GENERATED ALWAYS AS IDENTITY,
    tenant          text NOT NULL,
    name            text,
    fields          json NOT NULL,
    idempotency_key text,
    fingerprint     bytea,
    created_at      timestamptz NOT NULL DEFAULT now(),
    UNIQUE (tenant, idempotency_key)
);
CREATE INDEX experiment_listing ON experiment (tenant, position);

CREATE TABLE experiment_job (
    experiment_id uuid NOT NULL REFERENCES experiment ON DELETE CASCADE,
    number        integer NOT NULL,
    job_id        uuid NOT NULL UNIQUE REFERENCES job ON DELETE CASCADE,
    point         json NOT NULL,
    PRIMARY KEY (experiment_id, number)
);

-- db-scheduler's tables, one per lane. A row is a ticket: the right to run one job of that lane.
CREATE TABLE ticket_long (
    task_name            text NOT NULL,
    task_instance        text NOT NULL,
    task_data            bytea,
    execution_time       timestamptz NOT NULL,
    picked               boolean NOT NULL,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint NOT NULL,
    priority             smallint,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX ON ticket_long (execution_time);
CREATE TABLE ticket_short (LIKE ticket_long INCLUDING ALL);
