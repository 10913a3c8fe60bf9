/**
 * The discretisations of a curve, and the tracks that are sampled from them.
 *
 * <p>Internal, except for {@code Track}; docs/developers.md lists the supported API.
 */
package unravel.curve;
