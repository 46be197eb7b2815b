-- A check vector that has failed an answer is spent: a liar may have learnt from the outcome. It
-- judges no further round, and is replaced. The version counts failed checks, so that a master
-- which holds the vector in memory sees that it is stale even after another has replaced it.
alter table sharing
  add column check_spent   boolean not null default false,
  add column check_version integer not null default 0;
