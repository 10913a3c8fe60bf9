/** Pictures of super-resolved maps. */
package unravel.figure.map;
