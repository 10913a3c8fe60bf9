package unravel.figure.track;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import unravel.figure.Pen;

/** The sheet between two traces of one track, the second straight below the first. */
final class Curtain {
    private final List<Line2D.Double> top = new ArrayList<>();
    private final List<Line2D.Double> hem = new ArrayList<>();

    Pen top() {
        return (u0, v0, u1, v1, rgb) -> top.add(new Line2D.Double(u0, v0, u1, v1));
    }

    Pen hem() {
        return (u0, v0, u1, v1, rgb) -> hem.add(new Line2D.Double(u0, v0, u1, v1));
    }

    Shape shape() {
        Path2D sheet = new Path2D.Double(Path2D.WIND_NON_ZERO);
        // Each stretch is outlined in the same sense, or the fill would leave holes where the track doubles back.
        for (int first = 0, end; first < top.size(); first = end) {
            boolean rightwards = runsRight(first);
            end = first + 1;
            while (end < top.size() && runsRight(end) == rightwards) {
                end++;
            }
            List<Line2D.Double> outward = (rightwards ? top : hem).subList(first, end);
            List<Line2D.Double> back = (rightwards ? hem : top).subList(first, end);
            sheet.moveTo(outward.get(0).x1, outward.get(0).y1);
            outward.forEach(line -> sheet.append(line, true));
            for (int i = back.size() - 1; i >= 0; i--) {
                sheet.append(new Line2D.Double(back.get(i).getP2(), back.get(i).getP1()), true);
            }
            sheet.closePath();
        }
        return sheet;
    }

    private boolean runsRight(int index) {
        return top.get(index).x2 >= top.get(index).x1;
    }
}
