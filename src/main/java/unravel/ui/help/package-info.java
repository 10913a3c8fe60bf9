/** The manual's pages and the credits. */
package unravel.ui.help;
