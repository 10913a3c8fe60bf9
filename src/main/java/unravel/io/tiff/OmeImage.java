package unravel.io.tiff;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.StatedUnits;

/** One image of an OME-TIFF, as its XML describes it. */
final class OmeImage {
    private final String name;
    private final List<String> channelNames = new ArrayList<>();
    private final List<Map<String, String>> runs = new ArrayList<>();
    private final Map<Long, Double> secondsAtFrame = new HashMap<>();
    private Map<String, String> pixels = Map.of();
    private long samplesPerChannel = 1;

    private OmeImage(String name) {
        this.name = name;
    }

    static boolean describes(String text) {
        return text.contains("openmicroscopy.org") && (text.contains("<OME") || text.contains(":OME"));
    }

    /** No DTD is read and no entity expanded. */
    static List<OmeImage> parse(String xml) throws Refusal {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        List<OmeImage> images = new ArrayList<>();
        String ownId = "";
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.substring(xml.indexOf('<'))));
            for (int depth = 0; reader.hasNext(); ) {
                int event = reader.next();
                if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.START_ELEMENT && ++depth == 1) {
                    ownId = attributes(reader).getOrDefault("UUID", "");
                } else if (event == XMLStreamConstants.START_ELEMENT && depth == 2) {
                    if (reader.getLocalName().equals("Image")) {
                        images.add(read(reader, ownId));
                        depth--;
                    }
                }
            }
        } catch (XMLStreamException | RuntimeException malformed) {
            throw new Refusal("its OME description is not valid XML", malformed);
        }
        return images;
    }

    /** Reads to the end of the Image element. */
    private static OmeImage read(XMLStreamReader reader, String ownId) throws XMLStreamException, Refusal {
        OmeImage image = new OmeImage(attributes(reader).getOrDefault("Name", ""));
        for (int depth = 1; depth > 0; ) {
            int event = reader.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && reader.getLocalName().equals("UUID")) {
                String otherFile = attributes(reader).getOrDefault("FileName", "another file");
                if (!reader.getElementText().strip().equals(ownId) && !ownId.isEmpty() && !image.runs.isEmpty()) {
                    image.runs.get(image.runs.size() - 1).put("FileName", otherFile);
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
            case "TiffData" -> runs.add(attributes);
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

    /** {@code firstPage} is where its planes start if the description does not say. */
    TiffSeries series(int pageCount, long firstPage) throws Refusal {
        Limits.checkFrameCount(planeCount());
        String order = pixels.getOrDefault("DimensionOrder", "");
        if (!order.matches("XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)") || planeCount() == 0) {
            throw Refusal.damaged("its OME description gives no sizes or no order of dimensions");
        }
        Map<Long, Integer> pages = new HashMap<>();
        String elsewhere = "";
        for (Map<String, String> run : runs.isEmpty() ? List.of(Map.<String, String>of()) : runs) {
            if (run.containsKey("FileName")) {
                elsewhere = run.get("FileName");
                continue;
            }
            long page = whole(run, "IFD", runs.isEmpty() ? firstPage : 0);
            long count = whole(run, "PlaneCount", whole(run, "NumPlanes", run.containsKey("IFD") ? 1 : pageCount));
            long plane = plane(order, whole(run, "FirstT", 0), whole(run, "FirstZ", 0), whole(run, "FirstC", 0));
            for (long i = 0; i < count && page + i < pageCount && plane + i < planeCount(); i++) {
                pages.put(plane + i, (int) (page + i));
            }
        }
        String missing = elsewhere.isEmpty()
                ? "its OME description promises " + planeCount() + " images, and some are missing"
                : "some of its frames are in other files, such as " + elsewhere
                        + "; open their folder, or save them as one file";
        return new TiffSeries(
                "OME-TIFF",
                (int) size('T'),
                (int) size('Z'),
                (int) size('C'),
                channelNames,
                calibration(),
                (t, z, c) -> {
                    Integer page = pages.get(plane(order, t, z, c));
                    if (page == null) {
                        throw new Refusal(missing);
                    }
                    return page;
                });
    }

    /** Without a stated interval, the time stamps of the first and last frames give it. */
    Calibration calibration() throws Refusal {
        double interval = seconds(pixels, "TimeIncrement");
        if (!(interval > 0)) {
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

    private static Map<String, String> attributes(XMLStreamReader reader) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        return attributes;
    }
}
