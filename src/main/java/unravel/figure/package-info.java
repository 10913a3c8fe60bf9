/** What all pictures share: paper, lettering, colours, pens and keys. */
package unravel.figure;
