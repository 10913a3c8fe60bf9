package unravel.ui.open;

import java.util.List;
import java.util.stream.IntStream;
import unravel.analysis.FieldOfView;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Picture;
import unravel.figure.track.Overlay;
import unravel.imaging.Stack;
import unravel.io.open.OpenStack;

/** A stack's first frames as pictures, and a line that describes it. */
record Preview(List<Picture> frames, String summary) {
    private static final int MOST_FRAMES = 40;
    private static final int MOST_PIXELS = 8_000_000;

    static Preview of(OpenStack stack) {
        int affordable = Math.max(1, MOST_PIXELS / (stack.width() * stack.height()));
        Stack first = Stack.load(stack, 0, Math.min(stack.frameCount(), Math.min(MOST_FRAMES, affordable)));
        List<float[]> values = IntStream.range(0, first.frameCount())
                .mapToObj(first::brightness)
                .toList();
        DisplayRange levels = DisplayRange.spanning(values);
        FieldOfView field = new FieldOfView(stack.width(), stack.height(), stack.calibration());
        return new Preview(
                values.stream()
                        .<Picture>map(frame ->
                                Overlay.of(field, FrameImage.of(frame, stack.width(), levels), List.of(), null))
                        .toList(),
                stack.frameCount() + " frames, " + stack.width() + " pixels wide and " + stack.height() + " high; "
                        + stack.description().sampleType().label() + (stack.isComplex() ? ", complex." : "."));
    }
}
