/**
 * Tables in Markdown and line charts in SVG. Start with {@link
 * phasor.benchmarks.report.MarkdownTable}.
 */
@NullMarked
package phasor.benchmarks.report;

import org.jspecify.annotations.NullMarked;
