/**
 * UFW, and the pilot that learns a recording's scales. Start at {@code Ufw}.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.solver;
