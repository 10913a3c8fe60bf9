/** Pictures as PNG, TIFF, SVG, PDF and GIF files. */
package unravel.figure.export;
