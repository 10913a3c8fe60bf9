/**
 * The paper's experiments, and the benchmark of accuracy and speed.
 *
 * <p>Internal; docs/developers.md lists the supported API.
 */
package unravel.experiment;
