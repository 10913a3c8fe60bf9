/**
 * Examples and scenes with their truth, and scores against it.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.simulate;
