package unravel.ui.model;

import java.util.List;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.imaging.UsedPixels;
import unravel.motion.MotionRecord;
import unravel.pipeline.block.PreparedBlock;
import unravel.settings.Model;
import unravel.support.Workers;

/** The part of the recording that is held in memory, cleaned and measured, and where its first pixel lies. */
public record Block(PreparedBlock prepared, int left, int top, int firstFrame) {

    public Stack cleaned() {
        return prepared.cleaned().stack();
    }

    /** The same cleaned frames, measured for the model's kind of motion. */
    public Block suitedTo(Model model, Workers workers) {
        return new Block(prepared.suitedTo(model, workers), left, top, firstFrame);
    }

    /** A track of the whole recording, in this block's coordinates. */
    public Track inward(Track track) {
        return track.shifted(-left, -top, -firstFrame);
    }

    public List<Track> outward(List<Track> tracks) {
        return tracks.stream()
                .map(track -> track.shifted(left, top, firstFrame))
                .toList();
    }

    /** In the whole recording's coordinates. */
    public UsedPixels used() {
        return prepared.used().shifted(left, top);
    }

    public int lastFrame() {
        return firstFrame + cleaned().frameCount() - 1;
    }

    public boolean holds(int frame) {
        return frame >= firstFrame && frame <= lastFrame();
    }

    public MotionRecord outward(MotionRecord motion) {
        return motion.shifted(left, top, firstFrame);
    }
}
