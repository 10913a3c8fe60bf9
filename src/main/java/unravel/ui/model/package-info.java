/** What the window holds, and how it is being looked at. */
package unravel.ui.model;
