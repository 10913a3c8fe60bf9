/**
 * Poses, the Reeds-Shepp metric, Exp and parallel transport.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.geometry;
