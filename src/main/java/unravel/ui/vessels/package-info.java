/** The page of the vessel network, its numbers and its regions. Start at {@code VesselsPage}. */
package unravel.ui.vessels;
