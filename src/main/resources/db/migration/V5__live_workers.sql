-- Each worker of the cluster renews its own row at every heartbeat, whether or not it can reach the others.
CREATE TABLE cluster_worker (
    worker  text PRIMARY KEY,
    pool    bigint NOT NULL,
    seen_at timestamptz NOT NULL DEFAULT now()
);
