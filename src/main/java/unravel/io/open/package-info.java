/** Recognising a file or a folder, and opening it as a stack. */
package unravel.io.open;
