/** The map, the track table, the filters and the measurements. */
package unravel.ui.results;
