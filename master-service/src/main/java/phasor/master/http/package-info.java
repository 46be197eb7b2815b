/**
 * The API's conventions: problems, pages and JSON. Start with {@link
 * phasor.master.http.ApiException}.
 */
@NullMarked
package phasor.master.http;

import org.jspecify.annotations.NullMarked;
