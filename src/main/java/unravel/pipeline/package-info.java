/**
 * Stack and settings in, tracks out: blocks, windows, resuming and shards.
 *
 * <p>Internal, except for {@code Reconstruction}; docs/developers.md lists the supported API.
 */
package unravel.pipeline;
