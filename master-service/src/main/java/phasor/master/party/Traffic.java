package phasor.master.party;

/**
 * The rounds and frame bytes that a job exchanged with the parties, without HTTP's own bytes.
 *
 * @param rounds round trips to a set of parties, retries included
 */
public record Traffic(long rounds, long bytesSent, long bytesReceived) {}
