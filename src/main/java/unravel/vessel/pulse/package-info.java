/** The heartbeat and the shape of the pulse, found from the speeds of tracks. Start at {@code Heartbeat}. */
package unravel.vessel.pulse;
