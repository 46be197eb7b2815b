package phasor.share;

/** Which part of a wide share an evaluation works on. Frames carry the ordinal. */
public enum SharePart {
  WHOLE,
  /** The real part, as a real matrix. Of a real share that is all of it. */
  REAL,
  /** The imaginary part, as a real matrix. */
  IMAGINARY
}
