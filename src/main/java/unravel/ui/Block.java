package unravel.ui;

import unravel.imaging.Stack;
import unravel.pipeline.PreparedBlock;

/** The part of the recording that is held in memory, cleaned and measured, and where its first pixel lies. */
public record Block(PreparedBlock prepared, int left, int top, int firstFrame) {

    public Stack cleaned() {
        return prepared.cleaned().stack();
    }

    boolean holds(int frame) {
        return frame >= firstFrame && frame < firstFrame + cleaned().frameCount();
    }
}
