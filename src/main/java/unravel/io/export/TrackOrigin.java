package unravel.io.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.imaging.Calibration;
import unravel.io.bytes.FileErrors;
import unravel.io.open.Folder;
import unravel.io.project.Project;
import unravel.io.project.StackReference;
import unravel.io.tiff.ImageJScale;
import unravel.support.InputException;

/**
 * The frames that tracks were found in, as far as other tools need to know them.
 *
 * @param blockCount how many blocks the tracks were pooled from; with more than one, a file tells them apart
 * @param stack the first block's file or folder; null when the frames came from none
 */
public record TrackOrigin(
        FieldOfView field,
        int frameCount,
        int blockCount,
        @Nullable Path stack) {

    public static TrackOrigin of(Project project) {
        return project.stack() instanceof StackReference.OnDisk disk
                ? new TrackOrigin(
                        project.field(),
                        project.frameCount(),
                        disk.files().size(),
                        disk.files().get(0).path())
                : new TrackOrigin(
                        project.field(),
                        project.frameCount(),
                        Math.max(1, project.blockNames().size()),
                        null);
    }

    Calibration calibration() {
        return field.calibration();
    }

    /** The scale of the stack in ImageJ. It is in pixels unless it is a TIFF, or a folder of them. */
    ImageJScale imageScale() {
        if (stack == null) {
            return ImageJScale.PIXELS;
        }
        if (!Files.exists(stack)) {
            throw new InputException("The image's own unit is read from the stack, and " + stack + " is not there.");
        }
        Optional<Path> image = Files.isDirectory(stack) ? firstImageIn(stack) : Optional.of(stack);
        return image.flatMap(ImageJScale::of).orElse(ImageJScale.PIXELS);
    }

    /** The one TIFF that holds all the frames, if there is one. */
    Optional<Path> tiff() {
        return Optional.ofNullable(stack)
                .filter(file -> blockCount == 1 && Files.isRegularFile(file))
                .filter(file -> ImageJScale.of(file).isPresent());
    }

    private static Optional<Path> firstImageIn(Path folder) {
        try {
            return Folder.firstImageIn(folder);
        } catch (IOException failure) {
            throw FileErrors.reading(folder, failure);
        }
    }
}
