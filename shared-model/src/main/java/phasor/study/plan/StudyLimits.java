package phasor.study.plan;

/** The limits of version 1 of the protocol. No setting and no field of a plan changes them. */
public final class StudyLimits {
  public static final int VERSION = 1;

  /** With two, each would learn the other's sums from the total. */
  public static final int LEAST_OWNERS = 3;

  /** A share has six spare bits, so the sum of this many cannot overflow. */
  public static final int MOST_OWNERS = 64;

  /** Two answers decode a total, and a third checks it. */
  public static final int LEAST_PARTIES = 3;

  /** Only 1, i, −1 and −i are exact, and rounded shares would show each owner's part. */
  public static final int MOST_PARTIES = 4;

  public static final int LEAST_MIN_CELL = 10;
  public static final int MOST_ROUNDS = 30;
  public static final int MOST_PLAN_BYTES = 256 << 10;
  public static final int MOST_NAME_LENGTH = 200;
  public static final int MOST_COLUMNS = 200;
  public static final int MOST_LEVELS = 100;
  public static final int MOST_ANALYSES = 32;

  /** In one analysis, where a category counts once for each level. */
  public static final int MOST_TERMS = 150;

  /** The numbers that one owner sends in one round. */
  public static final int MOST_SUMS = 20_000;

  /** The numbers that all owners send in one round, which a node reads in one request. */
  public static final int MOST_SUMS_OF_ALL_OWNERS = 240_000;

  private StudyLimits() {}
}
