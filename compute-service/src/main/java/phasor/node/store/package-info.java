/**
 * The share store: blocks on disk, and as many of them in memory as the budget allows. Start with
 * {@link phasor.node.store.ShareStore}.
 */
@NullMarked
package phasor.node.store;

import org.jspecify.annotations.NullMarked;
