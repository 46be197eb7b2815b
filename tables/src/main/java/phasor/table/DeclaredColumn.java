package phasor.table;

import java.util.List;

/**
 * A column that a file is expected to have.
 *
 * @param levels the values that a category may take; empty for a number
 */
public record DeclaredColumn(String name, List<String> levels) {}
