/** The directed network of vessels, found from tracks in position and heading. Start at {@code VesselNetwork}. */
package unravel.vessel.network;
