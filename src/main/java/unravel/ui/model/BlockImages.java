package unravel.ui.model;

import java.util.List;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;

/** What showing a block needs, worked out once: its maximum projection, and contrasts that hold for all its frames. */
public record BlockImages(
        Block block, DisplayRange frameLevels, float[] projection, DisplayRange projectionLevels, FrameImage floor) {

    public static BlockImages of(Block block) {
        float[] projection = FrameImage.maximumProjection(block.cleaned());
        DisplayRange levels = DisplayRange.spanning(List.of(projection));
        FrameImage floor = placed(block, FrameImage.floorOf(block.cleaned()));
        return new BlockImages(block, FrameReader.levels(block.cleaned()), projection, levels, floor);
    }

    public FrameImage grey(float[] values, DisplayRange levels) {
        return placed(block, FrameImage.of(values, block.cleaned().width(), levels));
    }

    FrameImage signed(float[] values, double reach) {
        return placed(block, FrameImage.signed(values, block.cleaned().width(), reach));
    }

    private static FrameImage placed(Block block, FrameImage image) {
        return image.at(block.left(), block.top());
    }
}
