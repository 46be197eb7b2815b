/**
 * The master: it stores datasets, jobs and models, and has the parties compute on shares. Start
 * with {@link phasor.master.MasterApplication}.
 */
@NullMarked
package phasor.master;

import org.jspecify.annotations.NullMarked;
