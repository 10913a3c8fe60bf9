/** Small controls and background work, which know nothing of what is open. */
package unravel.ui.kit;
