package phasor.table;

/** What a column holds, judged from all of its cells. */
enum ColumnKind {
  NUMBERS("numbers"),
  /** Never categories: one slip would turn a measurement into hundreds of levels. */
  NUMBERS_WITH_TYPOS("numbers, but for some cells"),
  CATEGORIES("text"),
  IDS("ids, or values that hardly recur"),
  DATES("dates or times"),
  FREE_TEXT("free text"),
  QUANTITIES("numbers with units"),
  NESTED("nested lists or objects"),
  EMPTY("no values");

  private final String description;

  ColumnKind(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }

  /** Whether the option auto leaves such a column out. */
  boolean isLeftOut() {
    return this != NUMBERS && this != NUMBERS_WITH_TYPOS && this != CATEGORIES;
  }
}
