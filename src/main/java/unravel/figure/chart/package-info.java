/** Charts of runs, measurements and the PSF. */
package unravel.figure.chart;
