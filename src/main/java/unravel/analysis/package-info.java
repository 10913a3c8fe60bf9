/**
 * Filters, maps and measurements of tracks.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.analysis;
