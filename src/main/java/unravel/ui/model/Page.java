package unravel.ui.model;

import unravel.settings.Choice;

/** The tabs to the right of the controls. */
public enum Page implements Choice {
    TRACKS("Tracks"),
    MAPS("Maps and measurements"),
    VESSELS("Vessels"),
    TABLE("Table"),
    CLEANING("Cleaning and PSF"),
    MOTION("Motion"),
    QUEUE("Queue");

    private final String label;

    Page(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
