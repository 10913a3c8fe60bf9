package unravel.ui;

import java.util.List;
import unravel.figure.FrameImage;
import unravel.figure.Levels;

/** What showing a block needs, worked out once: its maximum projection, and contrasts that hold for all its frames. */
record Stills(Block block, Levels frameLevels, float[] projection, Levels projectionLevels, FrameImage floor) {

    static Stills of(Block block) {
        float[] projection = FrameImage.maximumProjection(block.cleaned());
        Levels levels = Levels.spanning(List.of(projection));
        FrameImage floor = placed(block, FrameImage.floorOf(block.cleaned()));
        return new Stills(block, FrameReader.levels(block.cleaned()), projection, levels, floor);
    }

    FrameImage grey(float[] values, Levels levels) {
        return placed(block, FrameImage.of(values, block.cleaned().width(), levels));
    }

    FrameImage signed(float[] values, double reach) {
        return placed(block, FrameImage.signed(values, block.cleaned().width(), reach));
    }

    private static FrameImage placed(Block block, FrameImage image) {
        return image.at(block.left(), block.top());
    }
}
