package unravel.ui.results;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.PowerDoppler;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.map.MapPicture;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.model.Block;
import unravel.ui.model.WindowContext;

/** Makes the window's maps. When tracks were only added since the last one, as by a queue, it adds only those. */
final class MapMaker {
    /** Everything that a map depends on. */
    record Order(
            List<Track> tracks,
            FieldOfView field,
            MapOptions options,
            @Nullable Block block) {
        static Order from(WindowContext context) {
            MapOptions options = context.document.mapOptions();
            Block block =
                    options.kind() == MapKind.DOPPLER ? context.prepared.block().get() : null;
            return new Order(context.document.shownTracks().get(), context.document.field(), options, block);
        }
    }

    private record Made(Order order, MapBuilder builder, VesselMap map) {}

    private @Nullable Made last;

    synchronized MapPicture make(Order order, Workers workers) {
        return MapPicture.of(
                order.options.kind() == MapKind.DOPPLER ? doppler(order, workers) : ofTracks(order, workers),
                order.options);
    }

    private static VesselMap doppler(Order order, Workers workers) {
        Block block = order.block;
        if (block == null) {
            throw new InputException("Power Doppler is made from the cleaned frames, which are not loaded.");
        }
        return PowerDoppler.of(block.cleaned(), block.left(), block.top(), order.field, workers.cancellation());
    }

    private VesselMap ofTracks(Order order, Workers workers) {
        Made base = last != null && leadsTo(last.order, order) ? last : null;
        int known = base == null ? 0 : base.order.tracks.size();
        if (base != null && known == order.tracks.size()) {
            return base.map;
        }
        // Frees the old sums before new ones are made, and keeps none that a failure leaves half done.
        last = null;
        MapBuilder builder = base == null ? new MapBuilder(order.field, order.options) : base.builder;
        builder.add(order.tracks.subList(known, order.tracks.size()), workers);
        last = new Made(order, builder, builder.map());
        return last.map;
    }

    private static boolean leadsTo(Order before, Order now) {
        return before.field.equals(now.field)
                && before.options.kind() == now.options.kind()
                && before.options.zoom() == now.options.zoom()
                && before.options.headings().equals(now.options.headings())
                && before.tracks.size() <= now.tracks.size()
                && IntStream.range(0, before.tracks.size())
                        .allMatch(i -> before.tracks.get(i).equals(now.tracks.get(i)));
    }
}
