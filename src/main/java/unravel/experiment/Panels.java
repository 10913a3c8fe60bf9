package unravel.experiment;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;

/** Pictures in a grid, row by row, each under a lettered title. */
record Panels(int columns, List<Panel> panels) implements Picture {
    private static final double TITLE_HEIGHT = 22;

    record Panel(String title, Picture picture) {}

    private int rows() {
        return (panels.size() + columns - 1) / columns;
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Ground ground) {
        graphics.setColor(ground.paper());
        graphics.fill(new Rectangle2D.Double(0, 0, width, height));
        double cellWidth = width / columns;
        double cellHeight = height / rows();
        for (int index = 0; index < panels.size(); index++) {
            int row = index / columns;
            Graphics2D cell = (Graphics2D) graphics.create();
            cell.translate(index % columns * cellWidth, row * cellHeight + TITLE_HEIGHT);
            cell.setFont(Text.BODY);
            cell.setColor(ground.ink());
            String title = "(" + (char) ('a' + index) + ") " + panels.get(index).title();
            Text.draw(cell, title, cellWidth / 2, -5, 0.5, 1);
            panels.get(index).picture().paint(cell, cellWidth, cellHeight - TITLE_HEIGHT, ground);
            cell.dispose();
        }
    }
}
