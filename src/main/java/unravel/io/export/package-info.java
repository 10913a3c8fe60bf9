/** Tracks, measurements and stacks in the forms that other tools read. */
package unravel.io.export;
