package unravel.io.tiff;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.StatedUnits;

/** The lines of key=value in which ImageJ describes a TIFF. */
final class ImageJDescription {
    private final Map<String, String> values = new HashMap<>();

    ImageJDescription(String text) {
        text.lines().forEach(line -> {
            int equals = line.indexOf('=');
            if (equals > 0) {
                values.put(
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip());
            }
        });
    }

    static boolean isOne(String text) {
        return text.startsWith("ImageJ=") || text.startsWith("SCIFIO=");
    }

    /** Of lengths, as ImageJ shows it; empty when there is none. */
    String unit() {
        return values.getOrDefault("unit", "").replace("\\u00B5", "µ");
    }

    long images() throws Refusal {
        return count("images");
    }

    /** Channels vary fastest, then slices, then frames. */
    TiffSeries series(TiffPages pages) throws IOException {
        pages.includeUnlisted(images());
        long stated = Limits.elements(count("channels"), count("slices"), count("frames"));
        long longest = Math.max(count("channels"), Math.max(count("slices"), count("frames")));
        Limits.checkFrameCount(stated);
        Calibration calibration = calibration(pages.directory(0));
        if (stated == longest && count("channels") == 1) {
            int frames = (int) Math.max(pages.count(), Math.max(images(), stated));
            return TiffSeries.inOneFile("ImageJ TIFF", frames, 1, 1, calibration, pages, (frame, z, c) -> frame);
        }
        if (stated < pages.count() || (stated > pages.count() && stated != images())) {
            throw new Refusal(
                    "its channels, slices and frames make " + stated + " images, but it holds " + pages.count());
        }
        int channels = (int) count("channels");
        int slices = (int) count("slices");
        return TiffSeries.inOneFile(
                "ImageJ hyperstack",
                (int) count("frames"),
                slices,
                channels,
                calibration,
                pages,
                (frame, slice, channel) -> (frame * slices + slice) * channels + channel);
    }

    /** The key "fps" is only the speed of playback, and says nothing of the recording. */
    Calibration calibration(TiffDirectory fields) throws IOException {
        String unit = unit();
        Calibration stated = StatedUnits.calibration(
                StatedUnits.millimetres(unit) / fields.ratio(TiffTag.X_RESOLUTION),
                StatedUnits.millimetres(values.getOrDefault("yunit", unit)) / fields.ratio(TiffTag.Y_RESOLUTION),
                StatedUnits.seconds(values.getOrDefault("tunit", "sec")) * StatedUnits.number(values.get("finterval")));
        // Bio-Formats writes this description without a unit, and states pixels per centimetre as any TIFF does.
        return unit.isEmpty() ? stated.orElse(fields.resolution()) : stated;
    }

    private long count(String key) throws Refusal {
        String digits = values.getOrDefault(key, "1");
        if (!digits.matches("\\d{1,18}")) {
            throw Refusal.damaged("its number of " + key + " is unreadable");
        }
        return Math.max(1, Long.parseLong(digits));
    }
}
