/**
 * How the master copes with Postgres as a separate server: one that starts late ({@link
 * phasor.master.database.MigrationDataSource}), has a clock of its own ({@link
 * phasor.master.database.DatabaseClock}) and has little memory ({@link
 * phasor.master.database.Pieces}).
 */
@NullMarked
package phasor.master.database;

import org.jspecify.annotations.NullMarked;
