/** Pictures of tracks, lifted or over a frame. */
package unravel.figure.track;
