-- The id is the SHA-256 of the plan's bytes.
create table study (
  id          text primary key,
  position    bigint generated always as identity unique,
  created_at  timestamptz not null default now(),
  state       text not null,
  -- Rises with every change, so that an owner can wait for the next.
  revision    bigint not null default 1,
  -- The open round, or the last one: its number, its question's hash and how many sums it asks for.
  round       int not null,
  question    text not null,
  sums        int not null,
  -- All sealed: the plan's bytes, and JSON.
  plan        bytea not null,
  invitations bytea not null,
  report      bytea not null,
  result      bytea
);

create index on study (state) where state in ('waiting', 'running');

create table study_owner (
  study      text not null references study on delete cascade,
  place      int not null,
  token_hash text not null,
  -- The last round that it has contributed to.
  sent_round int not null default 0,
  primary key (study, place)
);

-- Only the open round's. The master cannot read them.
create table study_envelope (
  study    text not null references study on delete cascade,
  party    int not null,
  owner    int not null,
  envelope bytea not null,
  primary key (study, party, owner)
);

-- Both sealed: the parties' signed sums, which owners check for themselves, and the totals in them.
create table study_round (
  study  text not null references study on delete cascade,
  round  int not null,
  sums   bytea not null,
  totals bytea not null,
  primary key (study, round)
);

alter table study_envelope alter envelope set storage external;
alter table study_round alter sums set storage external;
