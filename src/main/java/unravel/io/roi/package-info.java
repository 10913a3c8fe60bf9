/** Regions in ImageJ's ROI files. */
package unravel.io.roi;
