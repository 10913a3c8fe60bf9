package unravel.ui.model;

import java.util.ArrayList;
import java.util.List;
import unravel.settings.Mask;
import unravel.settings.MaskPolygon;

/** What a polygon that is drawn on the frames will do. */
public enum MaskTool {
    KEEP,
    LEAVE_OUT;

    public Mask adding(MaskPolygon polygon, Mask mask) {
        List<MaskPolygon> polygons = new ArrayList<>(this == KEEP ? mask.keep() : mask.leaveOut());
        polygons.add(polygon);
        return this == KEEP ? mask.withKeep(polygons) : mask.withLeaveOut(polygons);
    }
}
