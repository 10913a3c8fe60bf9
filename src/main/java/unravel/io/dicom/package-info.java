/** DICOM clips, and folders of single frames. */
package unravel.io.dicom;
