/**
 * Stack and settings in, tracks out: blocks, windows, resuming and shards.
 *
 * <p>Internal, except for {@code Reconstruction} and the types in its signatures; docs/developers.md lists the supported API.
 */
package unravel.pipeline;
