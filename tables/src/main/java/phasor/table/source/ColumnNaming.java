package phasor.table.source;

/** Where the names of a file's columns come from. */
public enum ColumnNaming {
  /** The file gives them. */
  HEADER,
  /** The file gives none, so they are x1, x2… by position. */
  POSITION,
  /** They are x0, x1… by a sparse file's own indices. A column that it lacks is all zeros. */
  SPARSE
}
