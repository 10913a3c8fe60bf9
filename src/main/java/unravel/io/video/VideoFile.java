package unravel.io.video;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Channels;
import unravel.io.stack.Planes;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredStack;
import unravel.support.Notice;

/** Reads a video. None of its metadata is kept, and no class of FFmpeg's is named here, so probing loads none. */
public final class VideoFile {
    public static final StackReader MP4_READER = new StackReader(
            "MP4",
            List.of("mp4", "m4v", "mov"),
            file -> file.holds(4, "ftyp", "moov", "mdat", "wide", "free", "skip"),
            (file, request) -> open(file, false, request));
    public static final StackReader AVI_READER = new StackReader(
            "AVI",
            List.of("avi"),
            file -> file.holds(0, "RIFF") && file.holds(8, "AVI "),
            (file, request) -> open(file, true, request));

    private VideoFile() {}

    private static StoredStack open(Bytes file, boolean avi, ReadRequest request) throws IOException {
        request.refuseVariable();
        request.refuseAxes();
        request.slice(1);
        VideoFrames frames;
        try {
            frames = request.closeWithStack(new VideoFrames(file, avi ? "avi" : "mov", request));
        } catch (LinkageError missing) {
            throw new Refusal(
                    "the video decoder could not be loaded; use the installer for this kind of computer, and let it "
                            + "write to the folder .javacpp in your home folder",
                    missing);
        }
        VideoSurvey survey = frames.survey();
        int count = survey.frameCount();
        if (avi ? isUnfinished(file) : survey.brokeOff()) {
            request.acceptStoppedEarly(count, survey.promised());
        }
        if (survey.interlaced()) {
            request.tell(Notice.warning("The video is interlaced: alternate rows are from different moments, which "
                    + "splits whatever moves fast. Export it from the scanner as DICOM or as progressive video."));
        }
        Channels.Source colours = colour -> (frame, real, imaginary) -> frames.read(frame, colour, real);
        Planes planes = new Channels(3, survey.width() * survey.height(), count, colours).choose(request);
        return StoredStack.of(
                        (avi ? "AVI" : "MP4 or MOV") + " video, " + survey.codec(),
                        survey.width(),
                        survey.height(),
                        count,
                        survey.type(),
                        Calibration.UNKNOWN,
                        planes)
                .withTiming(survey.timing());
    }

    /** An AVI is one or more RIFF chunks, whose sizes are filled in when the recording ends. */
    private static boolean isUnfinished(Bytes file) throws IOException {
        for (long at = 0; at + 8 <= file.size() && file.holds(at, "RIFF"); ) {
            long size = Integer.toUnsignedLong(
                    file.buffer(at + 4, 4, ByteOrder.LITTLE_ENDIAN).getInt());
            if (size == 0 || at + 8 + size > file.size()) {
                return true;
            }
            at += 8 + size + size % 2;
        }
        return false;
    }
}
