/** JSON that names its version, and whose refusals name the key and the line. */
package unravel.io.json;
