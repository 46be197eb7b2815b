/**
 * Algorithm 1 with several dealers and the sum as f: an owner's sums become shares, and the
 * parties' answers become totals. Start at {@link phasor.study.total.SumDealer}.
 */
@NullMarked
package phasor.study.total;

import org.jspecify.annotations.NullMarked;
