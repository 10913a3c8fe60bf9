/** HDF5 files, among them MATLAB's version 7.3. */
package unravel.io.hdf5;
