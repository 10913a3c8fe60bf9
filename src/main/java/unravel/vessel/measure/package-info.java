/** The numbers of vessels and regions, with their uncertainties. Start at {@code VesselStudy}. */
package unravel.vessel.measure;
