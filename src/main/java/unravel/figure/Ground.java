package unravel.figure;

import java.awt.Color;
import unravel.settings.Choice;

/** The colours of a picture's paper and ink. */
@SuppressWarnings("ImmutableEnumChecker") // Color has no mutators.
public enum Ground implements Choice {
    LIGHT(0xffffff, 0x1f2328, 0x59636e, 0xd8dee4, 0x0969da),
    DARK(0x0d1117, 0xe6edf3, 0x9198a1, 0x30363d, 0x58a6ff);

    private final Color paper;
    private final Color ink;
    private final Color muted;
    private final Color grid;
    private final Color accent;

    Ground(int paper, int ink, int muted, int grid, int accent) {
        this.paper = new Color(paper);
        this.ink = new Color(ink);
        this.muted = new Color(muted);
        this.grid = new Color(grid);
        this.accent = new Color(accent);
    }

    @Override
    public String label() {
        return this == LIGHT ? "Light" : "Dark";
    }

    public Color paper() {
        return paper;
    }

    public Color ink() {
        return ink;
    }

    public Color muted() {
        return muted;
    }

    public Color grid() {
        return grid;
    }

    public Color accent() {
        return accent;
    }
}
