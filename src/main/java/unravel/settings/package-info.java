/**
 * What the user chooses, as immutable records that refuse senseless values.
 *
 * <p>All of it belongs to the supported API; see docs/developers.md.
 */
package unravel.settings;
