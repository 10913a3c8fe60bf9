/** Files as bytes: reading at any position, atomic writing, and plain sentences for what goes wrong. */
package unravel.io.bytes;
