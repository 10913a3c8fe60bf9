package unravel.io.tracks;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;
import unravel.support.Numbers;

/** Reads TrackMate's session file, its simple export of tracks, and the ISBI 2012 form that resembles the latter. */
final class TrackXml {
    private record Step(String track, String from, String to) {}

    private final XMLStreamReader xml;
    private final List<Trail> particles = new ArrayList<>();
    private final Map<String, Trail.Fix> spots = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Set<String> visibleTracks;
    private @Nullable PositionUnit unit;
    private String track = "";
    private double plane = Double.NaN;
    private boolean knowsPixels;
    private double pixelWidth = 1;
    private double pixelHeight = 1;

    private TrackXml(XMLStreamReader xml) {
        this.xml = xml;
    }

    static ForeignTracks.Content read(Path file) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return new TrackXml(factory.createXMLStreamReader(in)).readAll();
        } catch (XMLStreamException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNumber();
            throw new Refusal("its XML is damaged or cut short at line " + line, malformed);
        }
    }

    private ForeignTracks.Content readAll() throws XMLStreamException, Refusal {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                take(xml.getLocalName());
            }
        }
        List<Trail> trails = new ArrayList<>(particles);
        trails.addAll(chains());
        if (trails.isEmpty()) {
            throw new Refusal("it holds no tracks in TrackMate's form");
        }
        return new ForeignTracks.Content(
                trails.stream()
                        .map(trail -> trail.scaled(1, 1 / pixelWidth, 1 / pixelHeight))
                        .toList(),
                knowsPixels ? PositionUnit.PX : unit,
                false);
    }

    private void take(String element) throws Refusal {
        switch (element) {
            case "Model" -> unit = PositionUnit.named(text("spatialunits"));
            case "Tracks" -> unit = PositionUnit.named(text("spaceUnits"));
            case "TrackContestISBI2012" -> unit = PositionUnit.PX;
            case "particle" -> particles.add(new Trail(String.valueOf(particles.size() + 1), 0));
            case "detection" -> {
                if (particles.isEmpty()) {
                    throw Refusal.damaged("a detection belongs to no particle");
                }
                particles.get(particles.size() - 1).fixes().add(fix("t", "x", "y", "z"));
            }
            case "Spot" -> spots.put(text("ID"), fix("FRAME", "POSITION_X", "POSITION_Y", "POSITION_Z"));
            case "Track" -> track = text("TRACK_ID");
            case "Edge" -> steps.add(new Step(track, text("SPOT_SOURCE_ID"), text("SPOT_TARGET_ID")));
            case "FilteredTracks" -> visibleTracks = new HashSet<>();
            case "TrackID" -> {
                if (visibleTracks != null) {
                    visibleTracks.add(text("TRACK_ID"));
                }
            }
            case "ImageData" -> {
                // Positions are pixels times the size that ImageJ gave them, which need not be the size that we have.
                knowsPixels = true;
                pixelWidth = number("pixelwidth");
                pixelHeight = number("pixelheight");
                if (!(pixelWidth > 0 && pixelHeight > 0)) {
                    throw Refusal.damaged("its pixels have no size");
                }
            }
            default -> {}
        }
    }

    /** A track that splits or merges is parted there, since a bubble does neither. */
    private List<Trail> chains() throws Refusal {
        List<Step> forwards = new ArrayList<>();
        for (Step step : steps) {
            if (visibleTracks == null || visibleTracks.contains(step.track)) {
                boolean reversed = spot(step.from).time() > spot(step.to).time();
                forwards.add(reversed ? new Step(step.track, step.to, step.from) : step);
            }
        }
        forwards.sort(Comparator.comparingDouble(
                step -> Objects.requireNonNull(spots.get(step.from)).time()));
        List<Trail> chains = new ArrayList<>();
        Map<String, Trail> endingAt = new HashMap<>();
        for (Step step : forwards) {
            Trail chain = endingAt.remove(step.from);
            if (chain == null) {
                chain = new Trail(step.track, 0);
                chain.fixes().add(spot(step.from));
                chains.add(chain);
            }
            chain.fixes().add(spot(step.to));
            endingAt.put(step.to, chain);
        }
        return chains;
    }

    private Trail.Fix spot(String id) throws Refusal {
        Trail.Fix spot = spots.get(id);
        if (spot == null) {
            throw Refusal.damaged("a track uses the spot " + id + ", which is not there");
        }
        return spot;
    }

    private Trail.Fix fix(String time, String x, String y, String z) throws Refusal {
        double third = text(z).isEmpty() ? 0 : number(z);
        if (!Double.isNaN(plane) && third != plane) {
            throw new Refusal("its tracks are in three dimensions, or ImageJ took the frames for slices");
        }
        plane = third;
        return new Trail.Fix(number(time), number(x), number(y));
    }

    private String text(String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "")
                .strip();
    }

    private double number(String attribute) throws Refusal {
        return Numbers.tryParse(text(attribute))
                .orElseThrow(() -> Refusal.damaged(
                        attribute + " in line " + xml.getLocation().getLineNumber() + " is not a number"));
    }
}
