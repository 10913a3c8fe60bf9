/** The dialog for files that can be read in several ways. */
package unravel.ui.open;
