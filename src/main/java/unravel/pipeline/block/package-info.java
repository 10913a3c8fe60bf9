/** One block or window of frames, from reading it to its tracks, and the joining of windows. */
package unravel.pipeline.block;
