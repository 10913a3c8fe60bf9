package unravel.io.dicom;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.stack.Channels;
import unravel.io.stack.FrameChanges;
import unravel.io.stack.Planes;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StatedUnits;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;
import unravel.support.Notice;

/** Reads a DICOM clip. No text from the file is ever put into a description, a notice or a refusal. */
public final class DicomFile {
    public static final StackReader READER =
            new StackReader("DICOM", List.of("dcm", "dicom", "ima"), DicomHeader::recognises, DicomFile::open);

    private DicomFile() {}

    private static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        request.refuseVariable();
        DicomHeader header = new DicomHeader(file);
        DicomImage image = new DicomImage(file, header);
        int frames = image.frameCount();
        if (frames < header.frameCount()) {
            request.acceptStoppedEarly(frames, header.frameCount());
        }
        // Each entry is the time in milliseconds since the frame before.
        double[] increments = header.values().decimals(DicomTag.FRAME_TIME_VECTOR);
        double[] stamps = new double[increments.length >= frames ? frames : 0];
        for (int frame = 1; frame < stamps.length; frame++) {
            stamps[frame] = stamps[frame - 1] + increments[frame] / 1000;
        }
        return stack(
                "DICOM, " + image.encoding(),
                header,
                image.layout(),
                frames,
                colour -> (frame, real, imaginary) -> image.read(frame, colour, real),
                Timing.acquiredAt(stamps),
                request);
    }

    /** What a clip and a folder of frames share. */
    static StoredStack stack(
            String format,
            DicomHeader header,
            PixelLayout layout,
            int frames,
            Channels.Source colours,
            Timing timing,
            ReadRequest request)
            throws IOException {
        request.refuseAxes();
        request.slice(1);
        String path = request.path().toAbsolutePath().toString();
        if (!PatientDetails.of(header.values()).withheldFrom(path).equals(path)) {
            request.tell(Notice.leftOut("The name of the file or of a folder repeats the patient's name, number or a "
                    + "date. Projects and logs have " + PatientDetails.WITHHELD + " in its place."));
        }
        DicomGeometry geometry = DicomGeometry.of(header, layout, request);
        Planes planes = frames < 2
                ? colours.of(0)
                : new Channels(layout.colours(), layout.pixels(), frames, colours).choose(request);
        boolean timed = timing.clock() == Timing.Clock.ACQUISITION
                && Arrays.stream(timing.stamps()).anyMatch(time -> time > 0);
        Calibration calibration =
                new Calibration(geometry.pixelSize(), frameRate(header.values(), timed, request), null);
        return StoredStack.of(format, layout.width(), layout.height(), frames, layout.type(), calibration, planes)
                .withPanes(geometry.panes())
                .withTiming(
                        new Timing(timing.clock(), timing.stamps(), FrameChanges.of(planes, layout.pixels(), frames)));
    }

    private static @Nullable Double frameRate(DicomValues values, boolean timed, ReadRequest request) {
        Double acquired = StatedUnits.positive(1000 / values.decimals(DicomTag.FRAME_TIME)[0]);
        if (acquired != null || timed) {
            return acquired;
        }
        Double cine = StatedUnits.positive(values.decimals(DicomTag.CINE_RATE)[0]);
        if (cine != null) {
            request.tell(Notice.assumed("The file states no frame time, so its cine rate is used, which is a whole "
                    + "number. If the scanner showed another rate, enter that (--frame-rate)."));
        }
        return cine;
    }
}
