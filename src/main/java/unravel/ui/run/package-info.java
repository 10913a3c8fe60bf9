/** Background work on what is open: preparing and solving its block, and keeping slow views up to date. */
package unravel.ui.run;
