/** What every reader shares: planes, axes, samples, limits, and the questions that an ambiguous file raises. */
package unravel.io.stack;
