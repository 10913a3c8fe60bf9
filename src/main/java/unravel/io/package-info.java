/**
 * Readers of stacks, writers of results, and the settings, project and shard files.
 *
 * <p>Internal, except for {@code ReadOptions}, {@code RawLayout} and {@code SampleType}; docs/developers.md lists the
 * supported API.
 */
package unravel.io;
