/** The open document, and how it is being looked at. */
package unravel.ui.model;
