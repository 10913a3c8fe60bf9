/** TIFF, with the descriptions that ImageJ and OME add. */
package unravel.io.tiff;
