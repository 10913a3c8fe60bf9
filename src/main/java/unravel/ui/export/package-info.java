/** Exporting tracks, figures and animations. */
package unravel.ui.export;
