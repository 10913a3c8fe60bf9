package unravel.figure.track;

import unravel.settings.Choice;

/** What the colour of a track stands for. */
public enum TrackColouring implements Choice {
    /** By track while there are few enough to tell apart, then by heading, unless they are random walks. */
    AUTOMATIC("Automatic"),
    HEADING("Heading"),
    TRACK("Track");

    private final String label;

    TrackColouring(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
