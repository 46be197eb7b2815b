/**
 * What the web console needs from the master, apart from its files in {@code static/}. Start with
 * {@link phasor.master.console.TradeoffController}.
 */
@NullMarked
package phasor.master.console;

import org.jspecify.annotations.NullMarked;
