/** Tracks that other tools wrote. Start at {@code ForeignTracks}. */
package unravel.io.tracks;
