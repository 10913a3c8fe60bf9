package unravel.ui.motion;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.FrameImage;
import unravel.figure.Picture;
import unravel.figure.map.MapPicture;
import unravel.figure.track.Overlay;
import unravel.motion.HeldFrames;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.FrameReader;

/** One thing as it was recorded, and with the tissue held still. */
record HeldPictures(Picture recorded, Picture held) {
    private static final int MOST_MAP_PIXELS = 1_000_000;

    /** All that the two maps depend on. */
    record MapOrder(List<Track> tracks, FieldOfView field, MapOptions options) {
        HeldPictures make(Workers workers) {
            MapOptions fitted = MapBuilder.fitted(
                    options.kind() == MapKind.DOPPLER ? options.withKind(MapKind.DENSITY) : options,
                    field,
                    MOST_MAP_PIXELS);
            MapPicture held = MapPicture.of(VesselMap.of(tracks, field, fitted, workers), fitted);
            List<Track> seen = tracks.stream().map(Track::asSeen).toList();
            return new HeldPictures(held.alike(VesselMap.of(seen, field, fitted, workers)), held);
        }
    }

    static HeldPictures message(String sentence) {
        Picture picture = Widgets.words(sentence);
        return new HeldPictures(picture, picture);
    }

    static HeldPictures raw(@Nullable FrameReader reader, HeldFrames holder, FieldOfView field, int frame) {
        return reader == null
                ? message("The stack was not found.")
                : new HeldPictures(
                        lazily(field, () -> reader.image(frame, values -> values)),
                        lazily(field, () -> reader.image(frame, values -> holder.held(values, field.width(), frame))));
    }

    static HeldPictures cleaned(@Nullable BlockImages images, HeldFrames holder, FieldOfView field, int frame) {
        if (images == null || !images.block().holds(frame)) {
            return message("This frame is not cleaned.");
        }
        Block block = images.block();
        HeldFrames inBlock = new HeldFrames(holder.motion().within(block.left(), block.top(), 0), null);
        Supplier<float[]> values = () -> block.cleaned().brightness(frame - block.firstFrame());
        return new HeldPictures(
                lazily(field, () -> images.grey(values.get(), images.frameLevels())),
                lazily(
                        field,
                        () -> images.grey(
                                inBlock.held(values.get(), block.cleaned().width(), frame), images.frameLevels())));
    }

    /** The image is read when it is painted, and so away from the JavaFX thread. */
    private static Picture lazily(FieldOfView field, Supplier<FrameImage> image) {
        return (graphics, width, height, ground) -> {
            try {
                Overlay.of(field, image.get(), List.of(), null).paint(graphics, width, height, ground);
            } catch (InputException unreadable) {
                Widgets.words("This frame cannot be read.").paint(graphics, width, height, ground);
            }
        };
    }
}
