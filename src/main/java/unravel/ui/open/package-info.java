/**
 * The dialog for files that can be read in several ways.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.ui.open;
