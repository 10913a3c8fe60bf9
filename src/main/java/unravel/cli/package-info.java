/**
 * The command line.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.cli;
