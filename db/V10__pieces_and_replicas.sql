-- Postgres needs several times a value's size in memory to store or send it. So a large sealed
-- value keeps only its first piece in its own row, and the rest here, numbered from 1.
create table job_part_piece (
  job    uuid not null,
  kind   text not null,
  number integer not null,
  sealed bytea not null,
  primary key (job, kind, number),
  foreign key (job, kind) references job_part on delete cascade
);

create table model_piece (
  model  uuid not null references model on delete cascade,
  number integer not null,
  sealed bytea not null,
  primary key (model, number)
);

alter table job_part_piece alter sealed set storage external;
alter table model_piece alter sealed set storage external;

-- How many replicas each party last had, so that a master that has just started knows whether one
-- is missing.
create table replica_count (
  party    text primary key,
  replicas integer not null
);
