package unravel.io.open;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.io.ReadOptions;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredStack;
import unravel.motion.Paned;
import unravel.settings.Selection;
import unravel.support.Notice;

/** A stack on disk, open until it is closed. Reading a damaged frame throws an {@code InputException}. */
public final class OpenStack implements FrameSource, Paned {
    private final ReadRequest request;
    private final StoredStack stored;
    private final double[] realValues;
    private final double @Nullable [] imaginaryValues;
    private final ValueRange range;
    private boolean closed;

    OpenStack(ReadRequest request, StoredStack stored) throws IOException {
        if (stored.frameCount() < 2) {
            throw new Refusal("it holds " + (stored.frameCount() == 1 ? "a single image" : "no image") + " of "
                    + stored.width() + " x " + stored.height() + " pixels, and tracking needs at least two frames");
        }
        this.request = request;
        this.stored = stored;
        realValues = new double[stored.width() * stored.height()];
        imaginaryValues = stored.complex() ? new double[realValues.length] : null;
        range = ValueRange.survey(stored, realValues, imaginaryValues);
    }

    public Path path() {
        return request.path();
    }

    public ReadOptions options() {
        return request.options();
    }

    public StackDescription description() {
        return new StackDescription(
                stored.format(), stored.type(), stored.axisOrders(), request.channelChoices(), range.offset());
    }

    @Override
    public List<Selection.Region> panes() {
        return stored.panes();
    }

    @Override
    public List<Notice> notices() {
        return request.notices();
    }

    @Override
    public int width() {
        return stored.width();
    }

    @Override
    public int height() {
        return stored.height();
    }

    @Override
    public int frameCount() {
        return stored.frameCount();
    }

    @Override
    public boolean isComplex() {
        return stored.complex();
    }

    @Override
    public Calibration calibration() {
        return stored.calibration();
    }

    @Override
    public double valueScale() {
        return range.scale();
    }

    @Override
    public synchronized void read(int frame, float[] real, float @Nullable [] imaginary) {
        Objects.checkIndex(frame, stored.frameCount());
        try {
            if (closed) {
                throw new Refusal("it has been closed");
            }
            stored.planes().read(frame, realValues, imaginaryValues);
            range.toFloats(realValues, real);
            if (imaginaryValues != null && imaginary != null) {
                range.toFloats(imaginaryValues, imaginary);
            }
        } catch (IOException failure) {
            throw FileErrors.reading(path(), failure);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            request.closeAll();
        } catch (IOException failure) {
            throw FileErrors.reading(path(), failure);
        }
    }
}
