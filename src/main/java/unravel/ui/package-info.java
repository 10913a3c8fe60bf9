/**
 * The window.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.ui;
