/**
 * The window's maps, track table, filters, measurements and exports.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.ui.results;
