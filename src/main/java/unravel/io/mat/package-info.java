/** MATLAB's files of version 5. */
package unravel.io.mat;
