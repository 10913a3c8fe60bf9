package unravel.motion;

import java.util.List;
import unravel.settings.Selection;

/** Frames from a file that may say where its views lie. */
public interface Paned {
    /** The views of tissue in a frame, from left to right; empty unless the file states them. A dual view has two. */
    List<Selection.Region> panes();
}
