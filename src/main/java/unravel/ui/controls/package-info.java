/** The controls that edit the settings. */
package unravel.ui.controls;
