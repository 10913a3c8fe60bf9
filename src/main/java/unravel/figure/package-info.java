/**
 * Every picture, painted once on a {@code Graphics2D} for the screen and all exports.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.figure;
