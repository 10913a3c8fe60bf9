/** How an array images a point, by delay and sum. Lengths are in wavelengths, and times in periods. */
package unravel.simulate.echo;
