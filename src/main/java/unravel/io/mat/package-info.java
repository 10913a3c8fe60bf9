/** MATLAB's files, versions 5 and 7.3. */
package unravel.io.mat;
