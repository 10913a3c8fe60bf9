/**
 * The window's queue for acquisitions.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.ui.batch;
