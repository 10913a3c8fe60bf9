/** How the user says that a file is to be read. All of it is supported API. */
package unravel.io;
