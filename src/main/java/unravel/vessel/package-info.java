/** From tracks to vessels. This package holds the uncertainties that its sub-packages share. */
package unravel.vessel;
