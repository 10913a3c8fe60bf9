package unravel.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.StatedUnits;

/** One image of an OME-TIFF, as its XML describes it. */
final class OmeImage {
    /** A file of the set that holds a recording. */
    record Member(String name, String id) {
        /** The file that holds the description, where it names none. */
        static final Member UNNAMED = new Member("", "");
    }

    /** Gives the pages of a member, or null when the file is missing. */
    @FunctionalInterface
    interface Members {
        @Nullable
        TiffPages pages(Member member) throws IOException;
    }

    /** Planes that follow one another in one file. */
    private record Run(Map<String, String> attributes, Member file) {}

    private record Place(Member file, int page) {}

    private final String name;
    private final List<String> channelNames = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final Map<Long, Double> secondsAtFrame = new HashMap<>();
    private Map<String, String> pixels = Map.of();
    private long samplesPerChannel = 1;

    private OmeImage(String name) {
        this.name = name;
    }

    /** Reads to the end of the Image element. */
    static OmeImage read(XMLStreamReader reader) throws XMLStreamException, Refusal {
        OmeImage image = new OmeImage(attributes(reader).getOrDefault("Name", ""));
        for (int depth = 1; depth > 0; ) {
            int event = reader.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && reader.getLocalName().equals("UUID")) {
                Member file = new Member(
                        attributes(reader).getOrDefault("FileName", ""),
                        reader.getElementText().strip());
                if (!image.runs.isEmpty()) {
                    image.runs.add(
                            new Run(image.runs.remove(image.runs.size() - 1).attributes(), file));
                }
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                image.note(reader.getLocalName(), attributes(reader));
            }
        }
        return image;
    }

    private void note(String element, Map<String, String> attributes) throws Refusal {
        switch (element) {
            case "Pixels" -> pixels = attributes;
            case "TiffData" -> runs.add(new Run(attributes, Member.UNNAMED));
            case "Channel" -> {
                channelNames.add(attributes.getOrDefault("Name", ""));
                samplesPerChannel = Math.max(1, whole(attributes, "SamplesPerPixel", 1));
            }
            case "Plane" -> {
                if (whole(attributes, "TheZ", 0) == 0 && whole(attributes, "TheC", 0) == 0) {
                    secondsAtFrame.put(whole(attributes, "TheT", 0), seconds(attributes, "DeltaT"));
                }
            }
            default -> {}
        }
    }

    String label(int index) {
        return "series " + index + (name.isBlank() ? "" : " \"" + name + "\"") + " (" + pixels.get("SizeX") + " x "
                + pixels.get("SizeY") + " pixels)";
    }

    long planeCount() throws Refusal {
        return Limits.elements(size('T'), size('Z'), size('C'));
    }

    /** The files that hold its planes, in the order in which the description names them. */
    List<Member> files() {
        return runs.isEmpty()
                ? List.of(Member.UNNAMED)
                : runs.stream().map(Run::file).distinct().toList();
    }

    /** {@code firstPage} is where its planes start if the description does not say. */
    TiffSeries series(Members members, long firstPage) throws IOException {
        long planes = planeCount();
        Limits.checkFrameCount(planes);
        String order = pixels.getOrDefault("DimensionOrder", "");
        if (!order.matches("XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)") || planes == 0) {
            throw Refusal.damaged("its OME description gives no sizes or no order of dimensions");
        }
        Map<Long, Place> places = new HashMap<>();
        for (Run run : runs.isEmpty() ? List.of(new Run(Map.of(), Member.UNNAMED)) : runs) {
            TiffPages pages = members.pages(run.file());
            int pageCount = pages == null ? 0 : pages.count();
            Map<String, String> stated = run.attributes();
            long page = whole(stated, "IFD", runs.isEmpty() ? firstPage : 0);
            long count =
                    whole(stated, "PlaneCount", whole(stated, "NumPlanes", stated.containsKey("IFD") ? 1 : pageCount));
            long plane =
                    plane(order, whole(stated, "FirstT", 0), whole(stated, "FirstZ", 0), whole(stated, "FirstC", 0));
            for (long i = 0; i < count && page + i < pageCount && plane + i < planes; i++) {
                places.put(plane + i, new Place(run.file(), (int) (page + i)));
            }
        }
        int files = files().size();
        return new TiffSeries(
                files > 1 ? "OME-TIFF in " + files + " files" : "OME-TIFF",
                (int) size('T'),
                (int) size('Z'),
                (int) size('C'),
                channelNames,
                calibration(),
                frame -> secondsAtFrame.getOrDefault((long) frame, Double.NaN),
                (t, z, c) -> {
                    Place place = places.get(plane(order, t, z, c));
                    TiffPages pages = place == null ? null : members.pages(place.file());
                    return place == null || pages == null ? null : new TiffSeries.Page(pages, place.page());
                });
    }

    /** Where not every frame has a time stamp, those of the first and last can still give the interval. */
    Calibration calibration() throws Refusal {
        double interval = seconds(pixels, "TimeIncrement");
        if (!(interval > 0) && secondsAtFrame.size() < size('T')) {
            long last = size('T') - 1;
            interval = (secondsAtFrame.getOrDefault(last, Double.NaN) - secondsAtFrame.getOrDefault(0L, Double.NaN))
                    / (double) last;
        }
        return StatedUnits.calibration(millimetres("PhysicalSizeX"), millimetres("PhysicalSizeY"), interval);
    }

    private long plane(String order, long frame, long slice, long channel) throws Refusal {
        long plane = 0;
        for (int i = order.length() - 1; i >= 2; i--) {
            char axis = order.charAt(i);
            plane = plane * size(axis) + (axis == 'T' ? frame : axis == 'Z' ? slice : channel);
        }
        return plane;
    }

    /** In pages: the colours of an RGB page count as channels in the description. */
    private long size(char axis) throws Refusal {
        long size = whole(pixels, "Size" + axis, 0);
        return axis == 'C' ? size / samplesPerChannel : size;
    }

    private double millimetres(String key) {
        return StatedUnits.number(pixels.get(key)) * StatedUnits.millimetres(pixels.getOrDefault(key + "Unit", "um"));
    }

    private static double seconds(Map<String, String> attributes, String key) {
        return StatedUnits.number(attributes.get(key))
                * StatedUnits.seconds(attributes.getOrDefault(key + "Unit", "s"));
    }

    private static long whole(Map<String, String> attributes, String key, long fallback) throws Refusal {
        String digits = attributes.get(key);
        if (digits == null) {
            return fallback;
        }
        try {
            return Integer.toUnsignedLong(Integer.parseUnsignedInt(digits.strip()));
        } catch (NumberFormatException notWhole) {
            throw new Refusal("its OME description has an unreadable " + key, notWhole);
        }
    }

    static Map<String, String> attributes(XMLStreamReader reader) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        return attributes;
    }
}
