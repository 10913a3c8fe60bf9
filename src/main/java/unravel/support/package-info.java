/**
 * Threads, stopping, refusals and small numerical tools.
 *
 * <p>Internal, except for {@code InputException} and {@code Cancellation}; docs/developers.md lists the supported API.
 */
package unravel.support;
