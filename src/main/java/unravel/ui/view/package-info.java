/** The views of frames, cleaning and lifted tracks. */
package unravel.ui.view;
