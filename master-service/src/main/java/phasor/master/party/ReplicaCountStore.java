package phasor.master.party;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Keeps each party's number of replicas in Postgres. A master that starts while a replica is away
 * could not otherwise tell that it exists.
 */
@Component
class ReplicaCountStore {
  private static final Logger LOG = LoggerFactory.getLogger(ReplicaCountStore.class);

  private final JdbcClient database;
  private final Map<String, Integer> saved = new ConcurrentHashMap<>();

  ReplicaCountStore(JdbcClient database) {
    this.database = database;
    database
        .sql("select party, replicas from replica_count")
        .query(
            row -> {
              saved.put(row.getString(1), row.getInt(2));
            });
  }

  int count(Party party) {
    return saved.getOrDefault(party.name(), 1);
  }

  /** Writes the party's count if it has changed. */
  void save(Party party) {
    int replicas = party.expectedReplicas();
    if (replicas == count(party)) {
      return;
    }
    try {
      database
          .sql(
              """
              insert into replica_count (party, replicas) values (?, ?)
              on conflict (party) do update set replicas = excluded.replicas\
              """)
          .params(party.name(), replicas)
          .update();
      saved.put(party.name(), replicas);
    } catch (DataAccessException e) {
      LOG.debug("The number of replicas of {} will be saved later", party);
    }
  }
}
