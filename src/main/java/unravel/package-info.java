/**
 * The entry point, which hands its arguments to the command line or the window.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel;
