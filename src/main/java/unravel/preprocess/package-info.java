/**
 * What is removed from the frames or measured in them before solving: clutter, background and noise.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.preprocess;
